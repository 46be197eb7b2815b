package phasor.matrix;

import java.util.List;

/**
 * How a column is brought into [-1, 1] before it is shared. It stays at the master.
 *
 * @param mean the column's centre; exactly its value if it is constant
 * @param deviation its population deviation; exactly 0 if it is constant
 * @param exponent no value lies further than 2^exponent from the mean
 */
public record ColumnScale(double mean, double deviation, int exponent) {
  /** The scale of a column with these statistics. */
  public static ColumnScale of(double min, double max, double mean, double deviation) {
    if (min == max) {
      return new ColumnScale(min, 0, 0);
    }
    double reach = Math.max(max - mean, mean - min);
    int exponent =
        Double.isFinite(reach)
            ? exponentAbove(reach)
            : 1 + exponentAbove(Math.max(max / 2 - mean / 2, mean / 2 - min / 2));
    return new ColumnScale(mean, deviation, exponent);
  }

  /** The least e with magnitude ≤ 2^e, or 0 for a magnitude of 0. */
  public static int exponentAbove(double magnitude) {
    if (magnitude == 0) {
      return 0;
    }
    if (magnitude < Double.MIN_NORMAL) {
      return exponentAbove(magnitude * 0x1p64) - 64;
    }
    return Math.getExponent(magnitude) + (isPowerOfTwo(magnitude) ? 0 : 1);
  }

  private static boolean isPowerOfTwo(double magnitude) {
    return magnitude == Math.scalb(1.0, Math.getExponent(magnitude));
  }

  /** Whether the values differ only in their last few bits, as 0.3 and 0.1 + 0.2 do. */
  public boolean variesOnlyByRounding() {
    return deviation > 0 && Math.scalb(1.0, exponent) <= 16 * Math.ulp(mean);
  }

  /** (value − mean) / 2^exponent. */
  public double scaled(double value) {
    return Math.scalb(value, -exponent) - Math.scalb(mean, -exponent);
  }

  /** The inverse of {@link #scaled}. */
  public double restored(double scaled) {
    return Math.scalb(scaled + Math.scalb(mean, -exponent), exponent);
  }

  /** A table's scales, laid out to scale many rows at once. */
  public static final class Row {
    private final double[] first;
    private final double[] second;
    private final double[] centres;

    public Row(List<ColumnScale> scales) {
      // In two factors, since 2^−exponent itself may not be a double.
      first = scales.stream().mapToDouble(s -> Math.scalb(1.0, -s.exponent / 2)).toArray();
      second =
          scales.stream().mapToDouble(s -> Math.scalb(1.0, s.exponent / 2 - s.exponent)).toArray();
      centres = scales.stream().mapToDouble(s -> Math.scalb(s.mean, -s.exponent)).toArray();
    }

    /** {@link ColumnScale#scaled} of whole rows, in a new array. */
    public double[] scaled(double[] rows) {
      double[] scaled = new double[rows.length];
      for (int at = 0; at < rows.length; at += centres.length) {
        for (int j = 0; j < centres.length; j++) {
          scaled[at + j] = rows[at + j] * first[j] * second[j] - centres[j];
        }
      }
      return scaled;
    }
  }

  @Override
  public String toString() {
    return "ColumnScale";
  }
}
