package phasor.inference;

import java.util.function.IntToDoubleFunction;

/**
 * Cholesky's factor L of a symmetric matrix, without the columns that earlier ones explain. It
 * never reorders, so that of two aliased terms the later one is dropped, as in R.
 */
public final class OrderedCholesky {
  private final double[][] factor;
  private final boolean[] dropped;

  /**
   * @param floor for each column, the pivot at or below which it is dropped
   */
  public OrderedCholesky(double[][] matrix, IntToDoubleFunction floor) {
    factor = new double[matrix.length][];
    dropped = new boolean[matrix.length];
    for (int j = 0; j < matrix.length; j++) {
      double[] row = new double[j + 1];
      for (int k = 0; k < j; k++) {
        row[k] = dropped[k] ? 0 : (matrix[j][k] - dot(row, factor[k], k)) / factor[k][k];
      }
      double pivot = matrix[j][j] - dot(row, row, j);
      dropped[j] = !(pivot > floor.applyAsDouble(j) && pivot > 0);
      row[j] = dropped[j] ? 0 : Math.sqrt(pivot);
      factor[j] = row;
    }
  }

  public boolean dropped(int column) {
    return dropped[column];
  }

  /** What is left of a column's diagonal entry once the earlier columns are taken out. */
  public double pivot(int column) {
    return factor[column][column] * factor[column][column];
  }

  /** How many columns are kept. */
  public int rank() {
    int rank = 0;
    for (boolean out : dropped) {
      rank += out ? 0 : 1;
    }
    return rank;
  }

  /** The solution on the columns that are kept, with 0 for the others. */
  public double[] solve(double[] right) {
    return backward(forward(right));
  }

  /** L⁻¹·right. */
  public double[] forward(double[] right) {
    double[] solution = new double[right.length];
    for (int j = 0; j < solution.length; j++) {
      solution[j] = dropped[j] ? 0 : (right[j] - dot(factor[j], solution, j)) / factor[j][j];
    }
    return solution;
  }

  /** L⁻ᵀ·right. */
  public double[] backward(double[] right) {
    double[] solution = right.clone();
    for (int j = solution.length - 1; j >= 0; j--) {
      solution[j] = dropped[j] ? 0 : solution[j] / factor[j][j];
      for (int k = 0; k < j; k++) {
        solution[k] -= factor[j][k] * solution[j];
      }
    }
    return solution;
  }

  /** The product of two vectors' first entries. */
  static double dot(double[] a, double[] b, int count) {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
