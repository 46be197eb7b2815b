package phasor.table.source;

import java.util.Locale;

/**
 * A column that is no feature and, like the label, stays at the master. The constants' names and
 * their order are stored.
 */
public enum SideColumn {
  WEIGHTS,
  OFFSET,
  EXPOSURE,
  EVENT;

  /** The option that names this column. */
  public String option() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is part of a row's score, and so is needed to predict too. */
  public boolean shiftsScore() {
    return this == OFFSET || this == EXPOSURE;
  }

  /** What a value of a column that {@link #shiftsScore} adds to the score. */
  public double shift(double value) {
    return this == EXPOSURE ? Math.log(value) : value;
  }
}
