package phasor.family;

import org.jspecify.annotations.Nullable;

/** A kind of regression with one score for each row. */
public interface RegressionFamily {
  /** The job type without "-regression". */
  String name();

  /** What the exponential of a coefficient is called, or null if it means nothing. */
  @Nullable String ratioName();

  /** What a label must be, such as "above 0", if this one is not; else null. */
  @Nullable String labelRequirement(double label);

  /** The likelihood of these rows. Its scores leave out the offsets, which it adds itself. */
  ScoreLikelihood likelihood(Response response);

  /** False if adding a constant to every score changes nothing. */
  default boolean hasIntercept() {
    return true;
  }

  /** Whether the dispersion is estimated, so that tests use Student's t. Otherwise it is 1. */
  default boolean estimatesDispersion() {
    return false;
  }

  /** Whether the deviance is a sum of squares, so that one Newton step reaches its minimum. */
  default boolean isLeastSquares() {
    return false;
  }
}
