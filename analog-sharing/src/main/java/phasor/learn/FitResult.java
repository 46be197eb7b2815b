package phasor.learn;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trained model, with its history and why its training stopped.
 *
 * @param history the objective after each step
 * @param candidates how each value of λ did in cross-validation; empty without folds
 * @param metrics the model's quality on its training rows
 * @param collinear how many combinations of columns the direct solver could not tell from 0
 * @param flattening null unless the default penalty has cost much of the fit
 */
public record FitResult(
    LinearModel model,
    double l2,
    Stop stop,
    double[] history,
    List<Candidate> candidates,
    Metrics metrics,
    int collinear,
    @Nullable Flattening flattening) {
  /** Why the steps ended. */
  public enum Stop {
    CONVERGED,
    OUT_OF_ITERATIONS,
    /** The gradient is above the tolerance, but within the error of the arithmetic. */
    STALLED,
    /** A fixed step is too long to settle. */
    OSCILLATING
  }

  /**
   * One value of λ in a cross-validation.
   *
   * @param loss the mean of {@code foldLosses}, each a fold's mean held-out loss
   */
  public record Candidate(double l2, double loss, double[] foldLosses, boolean converged) {}

  /**
   * What a few more steps without the penalty reached.
   *
   * @param columns those whose weights moved most
   */
  public record Flattening(List<Integer> columns, Metrics withoutPenalty) {}

  public boolean converged() {
    return stop == Stop.CONVERGED;
  }

  @Override
  public String toString() {
    return "Fit[" + stop + "]";
  }
}
