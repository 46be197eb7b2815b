package phasor.learn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.ColumnScale;

/**
 * The coordinates in which k-means measures distances: A = Z·diag(factors). The columns are
 * centred, so that an offset costs no digits, and share one unit, so that no square overflows.
 * Points in it are the columns of a matrix.
 */
final class ClusterSpace {
  private final Features x;

  /** How much of each of the table's own units is 1 here. */
  private final double[] units;

  private final double[] factors;
  private final double distanceUnit;

  ClusterSpace(Features table, boolean standardize) {
    x = standardize ? table.withRoundingAsConstant() : table;
    double widest = x.scales().stream().mapToDouble(ColumnScale::deviation).max().orElse(0);
    distanceUnit = standardize || widest == 0 ? 1 : widest;
    units = new double[x.columns()];
    factors = new double[x.columns()];
    for (int j = 0; j < units.length; j++) {
      ColumnScale scale = x.scales().get(j);
      boolean varies = scale.deviation() > 0;
      units[j] = standardize && varies ? scale.deviation() : distanceUnit;
      factors[j] = varies ? 1 / Math.scalb(units[j], -scale.exponent()) : 0;
    }
  }

  int rows() {
    return x.rows();
  }

  int columns() {
    return x.columns();
  }

  /** A·points. One round. */
  SimpleMatrix times(SimpleMatrix points) {
    return x.scaled().times(Matrices.requireFinite(Matrices.scaleRows(factors, points)));
  }

  /** For each cluster the sum of its rows. One round. */
  SimpleMatrix sums(int[] clusterOfRow, int clusters) {
    SimpleMatrix membership = new SimpleMatrix(rows(), clusters);
    for (int i = 0; i < clusterOfRow.length; i++) {
      membership.set(i, clusterOfRow[i], 1);
    }
    return Matrices.scaleRows(factors, x.scaled().transposeTimes(membership));
  }

  /** The most by which the arithmetic on shares can move an entry of A·points. */
  double errorInTimes(SimpleMatrix points) {
    return x.errorBound() * columns() * 2 * Matrices.scaleRows(factors, points).elementMaxAbs();
  }

  double variance(int column) {
    return Math.pow(x.scales().get(column).deviation() / units[column], 2);
  }

  /** The mean of ‖a‖² over the rows. */
  double totalVariance() {
    return IntStream.range(0, columns()).mapToDouble(this::variance).sum();
  }

  /** A squared distance in the table's own units, or in deviations if it is standardised. */
  double squared(double here) {
    double own = here * distanceUnit * distanceUnit;
    if (!Double.isFinite(own)) {
      throw Matrices.tooLarge();
    }
    return own;
  }

  /** Rows in the table's own units, as points. */
  SimpleMatrix pointsOf(double[][] rows) {
    return new SimpleMatrix(rows)
        .transpose()
        .elementOp((int j, int k, double v) -> (v - mean(j)) / units[j]);
  }

  /** The inverse of {@link #pointsOf}. */
  double[][] rowsOf(SimpleMatrix points) {
    return Matrices.requireFinite(
            points.elementOp((int j, int k, double v) -> mean(j) + v * units[j]))
        .transpose()
        .toArray2();
  }

  /** Scores 2·c·a − ‖c‖² of a row in the table's own units. The nearest centre's is the highest. */
  LinearModel nearness(SimpleMatrix centers) {
    double[][] coefficients = new double[centers.getNumCols()][columns()];
    double[] intercepts = new double[centers.getNumCols()];
    for (int k = 0; k < intercepts.length; k++) {
      double[] center = Matrices.entries(centers.getColumn(k));
      Arrays.setAll(coefficients[k], j -> 2 * center[j] / units[j]);
      for (int j = 0; j < center.length; j++) {
        intercepts[k] -= center[j] * center[j] + coefficients[k][j] * mean(j);
      }
    }
    return new LinearModel(Family.LINEAR, coefficients, intercepts);
  }

  private double mean(int column) {
    return x.scales().get(column).mean();
  }
}
