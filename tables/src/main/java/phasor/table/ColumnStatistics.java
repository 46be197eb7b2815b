package phasor.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import phasor.matrix.ColumnScale;
import phasor.table.spool.SpooledMatrix;

/** One column's statistics. The deviation is the population's. */
public record ColumnStatistics(double min, double max, double mean, double deviation) {
  public ColumnScale scale() {
    return ColumnScale.of(min, max, mean, deviation);
  }

  /**
   * Measures each column, leaving out NaN. Values are scaled by a power of two into [-2, 2], so no
   * square overflows or vanishes, and sums are compensated, so an offset costs no digits.
   */
  static List<ColumnStatistics> of(SpooledMatrix matrix) {
    int columns = matrix.chunking().columns();
    double[] min = new double[columns];
    double[] max = new double[columns];
    int[] count = new int[columns];
    Arrays.fill(min, Double.POSITIVE_INFINITY);
    Arrays.fill(max, Double.NEGATIVE_INFINITY);
    matrix.forEachRow(
        row -> {
          for (int j = 0; j < columns; j++) {
            if (!Double.isNaN(row[j])) {
              min[j] = Math.min(min[j], row[j]);
              max[j] = Math.max(max[j], row[j]);
              count[j]++;
            }
          }
        });
    double[] unit = new double[columns];
    Arrays.setAll(unit, j -> Math.scalb(1.0, -Math.getExponent(Math.max(-min[j], max[j]))));

    Sums values = new Sums(columns);
    matrix.forEachRow(
        row -> {
          for (int j = 0; j < columns; j++) {
            values.add(j, row[j] * unit[j]);
          }
        });
    double[] mean = new double[columns];
    Arrays.setAll(mean, j -> clamp(values.get(j) / count[j], min[j] * unit[j], max[j] * unit[j]));

    Sums offsets = new Sums(columns);
    Sums squares = new Sums(columns);
    matrix.forEachRow(
        row -> {
          for (int j = 0; j < columns; j++) {
            double offset = row[j] * unit[j] - mean[j];
            offsets.add(j, offset);
            squares.add(j, offset * offset);
          }
        });
    return IntStream.range(0, columns)
        .mapToObj(
            j -> {
              // The offsets sum to zero but for the mean's rounding, which this takes out.
              double drift = offsets.get(j) / count[j];
              double variance = Math.max(0, squares.get(j) / count[j] - drift * drift);
              double deviation =
                  clamp(Math.sqrt(variance) / unit[j], Double.MIN_VALUE, Double.MAX_VALUE);
              double centre = clamp(mean[j] / unit[j], min[j], max[j]);
              return new ColumnStatistics(min[j], max[j], centre, min[j] == max[j] ? 0 : deviation);
            })
        .toList();
  }

  private static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  @Override
  public String toString() {
    return "Statistics";
  }

  /** A sum for each column, with the rounding error of every addition kept (Knuth's TwoSum). */
  private static final class Sums {
    private final double[] high;
    private final double[] low;

    Sums(int columns) {
      high = new double[columns];
      low = new double[columns];
    }

    void add(int column, double value) {
      if (!Double.isNaN(value)) {
        double before = high[column];
        double sum = before + value;
        double added = sum - before;
        low[column] += (before - (sum - added)) + (value - added);
        high[column] = sum;
      }
    }

    double get(int column) {
      return high[column] + low[column];
    }
  }
}
