package phasor.learn;

import java.util.List;
import phasor.inference.InferenceTable;

/**
 * A model fitted by maximum likelihood, and its table.
 *
 * @param history the objective after each step of L-BFGS, and then at the estimates
 */
public record InferenceResult(
    LinearModel model,
    InferenceTable table,
    boolean converged,
    double[] history,
    Metrics metrics,
    List<String> warnings) {
  @Override
  public String toString() {
    return "InferenceResult";
  }
}
