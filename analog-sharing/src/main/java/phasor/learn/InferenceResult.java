package phasor.learn;

import java.util.List;
import phasor.inference.InferenceTable;

/**
 * A model fitted by maximum likelihood, and its table.
 *
 * @param history the objective after each step of L-BFGS, and then at the estimates
 * @param sawColumns whether the master saw the values of any column, or of a remainder of one
 */
public record InferenceResult(
    LinearModel model,
    InferenceTable table,
    boolean converged,
    double[] history,
    Metrics metrics,
    boolean sawColumns,
    List<String> warnings) {
  @Override
  public String toString() {
    return "InferenceResult";
  }
}
