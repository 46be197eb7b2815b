package phasor.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Cholesky's factor L of a symmetric matrix, without the columns that earlier ones explain. It
 * never reorders, so that of two aliased terms the later one is dropped, as in R.
 */
public final class OrderedCholesky {
  /** The rows of L up to the diagonal, which is 0 for a column that is dropped. */
  private final List<double[]> factor = new ArrayList<>();

  /** The factor of a matrix that has no column yet. */
  public OrderedCholesky() {}

  /**
   * @param floor for each column, the pivot at or below which it is dropped
   */
  public OrderedCholesky(double[][] matrix, IntToDoubleFunction floor) {
    for (int j = 0; j < matrix.length; j++) {
      add(matrix[j], floor.applyAsDouble(j));
    }
  }

  /**
   * Takes the matrix's next row, of which it reads the entries up to the diagonal.
   *
   * @return whether its column is kept
   */
  public boolean add(double[] entries, double floor) {
    int column = factor.size();
    double[] row = Arrays.copyOf(forward(entries), column + 1);
    double pivot = entries[column] - dot(row, row, column);
    row[column] = pivot > floor && pivot > 0 ? Math.sqrt(pivot) : 0;
    factor.add(row);
    return !dropped(column);
  }

  /** What would be left of the next row's diagonal entry, with the earlier columns taken out. */
  public double pivotOf(double[] entries) {
    double[] row = forward(entries);
    return entries[row.length] - dot(row, row, row.length);
  }

  public boolean dropped(int column) {
    return factor.get(column)[column] == 0;
  }

  /** How many columns are kept. */
  public int rank() {
    int rank = 0;
    for (int j = 0; j < factor.size(); j++) {
      rank += dropped(j) ? 0 : 1;
    }
    return rank;
  }

  /** The solution on the columns that are kept, with 0 for the others. */
  public double[] solve(double[] right) {
    return backward(forward(right));
  }

  /** L⁻¹·right. */
  double[] forward(double[] right) {
    double[] solution = new double[factor.size()];
    for (int j = 0; j < solution.length; j++) {
      double[] row = factor.get(j);
      solution[j] = dropped(j) ? 0 : (right[j] - dot(row, solution, j)) / row[j];
    }
    return solution;
  }

  /** L⁻ᵀ·right. */
  public double[] backward(double[] right) {
    double[] solution = right.clone();
    for (int j = solution.length - 1; j >= 0; j--) {
      double[] row = factor.get(j);
      solution[j] = dropped(j) ? 0 : solution[j] / row[j];
      for (int k = 0; k < j; k++) {
        solution[k] -= row[k] * solution[j];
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
