package phasor.learn;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A training's state, from which it goes on as it would have. It holds weights but never scores,
 * because the scores of a narrow table would give its rows away.
 *
 * @param heldOut the results of the cross-validation's finished models, in order
 * @param runs the models that were in training
 */
public record Checkpoint(int version, List<HeldOut> heldOut, List<RunState> runs) {
  static final int VERSION = 1;

  /** The state before the first step. */
  public static final Checkpoint START = new Checkpoint(VERSION, List.of(), List.of());

  /** How one candidate did on one fold. */
  public record HeldOut(double loss, boolean converged) {}

  /** One model's optimiser. Matrices are given row after row. */
  public record RunState(
      double[] weights,
      double[] gradient,
      double[][] steps,
      double[][] gradientChanges,
      double[] objectives,
      double[] gradientSizes,
      FitResult.@Nullable Stop stop) {}

  @Override
  public String toString() {
    return "Checkpoint";
  }
}
