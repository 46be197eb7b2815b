package phasor.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.ColumnScale;
import phasor.matrix.PlainMatrix;
import phasor.matrix.SharedMatrix;

/**
 * A table X as the master knows it.
 *
 * @param scaled Z, with Z[i][j] = scales[j].scaled(X[i][j])
 * @param errorBound the most error in an operation on Z, relative to its largest possible result
 */
public record Features(SharedMatrix scaled, List<ColumnScale> scales, double errorBound) {
  /** The plaintext twin of a shared table. */
  public static Features plain(SimpleMatrix x) {
    List<ColumnScale> scales = scalesOf(x);
    SimpleMatrix z = x.elementOp((int row, int column, double v) -> scales.get(column).scaled(v));
    return new Features(new PlainMatrix(z), scales, 0x1p-48);
  }

  /** The scale of each column of a table of finite numbers. */
  public static List<ColumnScale> scalesOf(SimpleMatrix x) {
    List<ColumnScale> scales = new ArrayList<>();
    for (int j = 0; j < x.getNumCols(); j++) {
      scales.add(scaleOf(Matrices.entries(x.getColumn(j))));
    }
    return List.copyOf(scales);
  }

  static ColumnScale scaleOf(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    // In units of the largest value, neither the sum nor the squares can overflow.
    int unit = ColumnScale.exponentAbove(Math.max(-range.getMin(), range.getMax()));
    double[] small = Arrays.stream(values).map(value -> Math.scalb(value, -unit)).toArray();
    double mean = Arrays.stream(small).sum() / values.length;
    double variance = Arrays.stream(small).map(v -> (v - mean) * (v - mean)).sum() / values.length;
    return ColumnScale.of(
        range.getMin(),
        range.getMax(),
        Math.scalb(mean, unit),
        Math.scalb(Math.sqrt(variance), unit));
  }

  /**
   * This table with no deviation in the columns that vary only by rounding. Their means and
   * exponents stay, because the shares were made with those.
   */
  Features withRoundingAsConstant() {
    List<ColumnScale> settled =
        scales.stream()
            .map(s -> s.variesOnlyByRounding() ? new ColumnScale(s.mean(), 0, s.exponent()) : s)
            .toList();
    return new Features(scaled, settled, errorBound);
  }

  public int rows() {
    return scaled.rows();
  }

  public int columns() {
    return scales.size();
  }

  /** X·B, in the table's own units. One round. */
  public SimpleMatrix times(SimpleMatrix b) {
    for (int k = 0; k < b.getNumCols(); k++) {
      if (underflows(b.getColumn(k))) {
        throw Matrices.tooSmall();
      }
    }
    return Matrices.requireFinite(DesignMatrix.raw(this, false).times(b));
  }

  /** The most by which the arithmetic on shares can move an entry of X·b, for one column b. */
  public double errorInTimes(SimpleMatrix b) {
    double largest = 0;
    for (int j = 0; j < columns(); j++) {
      if (scales.get(j).deviation() != 0) {
        largest = Math.max(largest, Math.scalb(Math.abs(b.get(j)), scales.get(j).exponent()));
      }
    }
    // The operand's range is rounded up to a power of two.
    return errorBound * columns() * 2 * largest;
  }

  /** Whether X·b has terms other than 0, and all are too small for a double. */
  private boolean underflows(SimpleMatrix b) {
    boolean vanishes = false;
    for (int j = 0; j < columns(); j++) {
      double size = Math.max(Math.abs(scales.get(j).mean()), scales.get(j).deviation());
      if (size * Math.abs(b.get(j)) >= Double.MIN_NORMAL) {
        return false;
      }
      vanishes |= size != 0 && b.get(j) != 0;
    }
    return vanishes;
  }

  @Override
  public String toString() {
    return "Features[" + rows() + " × " + columns() + "]";
  }
}
