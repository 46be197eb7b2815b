package phasor.table.source;

import org.jspecify.annotations.Nullable;

/**
 * Settles whether a file writes 1,234.5 or 1.234,5. It reads with a point until a cell shows which:
 * "0.5" or "0,5" does, "1,234" does not. One mark holds for the whole file.
 */
public final class DecimalMark {
  /** The file has decimal commas, so what was read so far must be read again. */
  public static final class CommaFound extends RuntimeException {
    private static final long serialVersionUID = 1;

    CommaFound() {
      super(null, null, false, false);
    }
  }

  private final char mark;
  private final boolean given;
  private boolean settled;
  private char delimiter;
  private @Nullable TableException doubtfulComma;
  private boolean doubtfulPoint;
  private boolean expectsComma;

  private DecimalMark(char mark, boolean given, boolean settled) {
    this.mark = mark;
    this.given = given;
    this.settled = settled;
  }

  public static DecimalMark of(ReadOptions options) {
    Character mark = options.decimal();
    return mark == null ? new DecimalMark('.', false, false) : new DecimalMark(mark, true, true);
  }

  /** For the second reading, after {@link CommaFound}. */
  public static DecimalMark comma() {
    return new DecimalMark(',', false, true);
  }

  /** What separates cells is a hint where no cell settles the matter. */
  public void hint(char delimiter) {
    this.delimiter = delimiter;
  }

  /** The mark of the file that this one is read like is another hint. */
  public void expectComma(boolean expected) {
    expectsComma = expected;
  }

  public boolean isComma() {
    return mark == ',';
  }

  /** The number in a cell, or NaN if it holds none. */
  public double read(Row row, int column, String name) {
    if (row.isTyped(column)) {
      return row.value(column);
    }
    String text = row.text(column);
    double value = Cells.parse(text, mark);
    boolean valid = !Double.isNaN(value);
    if (valid && settled) {
      return value;
    }
    double other = Cells.parse(text, mark == '.' ? ',' : '.');
    if (Double.isNaN(other)) {
      settled |= valid;
    } else if (!valid) {
      throw settled ? row.fault(name, conflict()) : new CommaFound();
    } else if (value != other && text.indexOf(',') < 0) {
      doubtfulPoint = true;
    } else if (value != other && doubtfulComma == null) {
      doubtfulComma =
          row.fault(
                  name,
                  "the comma may mark decimals or thousands, and no other cell shows which. Pass"
                      + " decimal=comma or decimal=point.")
              .code("ambiguous-decimal")
              .cure("decimal", "comma")
              .cure("decimal", "point");
    }
    return value;
  }

  /** At the end of the file: says what was assumed, or refuses to assume. */
  public void report(UploadedFile source) {
    if (expectsComma && !settled && delimiter != ',' && (doubtfulPoint || doubtfulComma != null)) {
      throw new CommaFound();
    }
    if (mark == ',' && !given) {
      source.warn("Numbers were read with a decimal comma, and any point as a thousands mark.");
    } else if (!settled && doubtfulComma != null) {
      if (delimiter != ',') {
        throw doubtfulComma;
      }
      source.warn("Commas in numbers were read as thousands marks. If not, pass decimal=comma.");
    } else if (!settled && doubtfulPoint && delimiter == ';') {
      source.warn("Points were read as decimal marks. If they mark thousands, pass decimal=comma.");
    }
  }

  private String conflict() {
    String name = mark == '.' ? "point" : "comma";
    return given
        ? "not a number with decimal=" + name + ". Fix the cell, or change that option."
        : "this number has no decimal " + name + " as others do. Write all numbers in one way.";
  }
}
