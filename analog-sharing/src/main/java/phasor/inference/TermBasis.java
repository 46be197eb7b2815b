package phasor.inference;

import java.util.ArrayList;
import java.util.List;

/**
 * The terms of a table, and how each one's estimate in the file's units follows from the solver's
 * weights, which apply to centred columns.
 *
 * @param names one for each weight
 * @param intercept whether the first is the intercept
 * @param rows term j is rows[j]·weights
 */
public record TermBasis(List<String> names, boolean intercept, double[][] rows) {
  public static final String INTERCEPT = "(intercept)";

  /** For the weights of a {@link PlainLikelihood} with these centres. */
  public static TermBasis centred(List<String> features, double[] centres, boolean intercept) {
    List<String> names = new ArrayList<>(features);
    if (intercept) {
      names.add(0, INTERCEPT);
    }
    double[][] rows = new double[names.size()][names.size()];
    for (int j = 0; j < rows.length; j++) {
      rows[j][j] = 1;
      if (intercept && j > 0) {
        rows[0][j] = -centres[j - 1];
      }
    }
    return new TermBasis(List.copyOf(names), intercept, rows);
  }

  /** Each term's estimate, which is 0 for an aliased one. */
  public double[] estimates(double[] weights) {
    double[] estimates = new double[rows.length];
    for (int j = 0; j < rows.length; j++) {
      estimates[j] = OrderedCholesky.dot(rows[j], weights, weights.length);
    }
    return estimates;
  }

  @Override
  public String toString() {
    return "TermBasis of " + names.size() + " terms";
  }
}
