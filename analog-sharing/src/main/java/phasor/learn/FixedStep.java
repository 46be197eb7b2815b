package phasor.learn;

import java.util.Collections;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import phasor.learn.FitResult.Stop;
import phasor.plan.Refusal;

/**
 * The step w ← w − β·gradient, with its test for divergence. Every loss here is convex, so a short
 * enough step lowers the objective every time.
 *
 * @param noise how far the arithmetic alone may move an objective of size 1
 */
record FixedStep(double rate, int iterations, double tolerance, double noise) {
  private static final int RISES_TO_DIVERGE = 5;
  private static final double GROWTH_TO_DIVERGE = 1e6;

  static FixedStep of(TrainingOptions options, double errorBound) {
    return new FixedStep(
        options.learningRate(),
        options.iterations(),
        options.gradientTolerance(),
        Math.max(1e-9, errorBound));
  }

  /** The run's next weights. */
  SimpleMatrix take(OptimizerState run) {
    SimpleMatrix weights = run.weights.plus(-rate, run.gradient);
    if (weights.hasUncountable()) {
      throw diverged(run);
    }
    return weights;
  }

  /** Records the objective after a step, stops the run after its last, and refuses divergence. */
  void record(OptimizerState run, double objective) {
    List<Double> objectives = run.objectives;
    double start = objectives.get(0);
    double slack = noise * Math.max(1, start);
    boolean last = objectives.size() == iterations;
    if (!(objective <= (last ? start + slack : GROWTH_TO_DIVERGE * Math.max(1, start)))) {
      throw diverged(run);
    }
    if (last && keepsRising(objectives, objective, slack)) {
      throw diverged(run);
    }
    objectives.add(objective);
    if (last && objective > Collections.min(objectives) + slack) {
      run.stop = Stop.OSCILLATING;
    } else if (last) {
      boolean converged = run.gradient.elementMaxAbs() <= tolerance;
      run.stop = converged ? Stop.CONVERGED : Stop.OUT_OF_ITERATIONS;
    }
  }

  private static boolean keepsRising(List<Double> earlier, double latest, double slack) {
    double later = latest;
    for (int back = 1; back <= RISES_TO_DIVERGE; back++) {
      if (back > earlier.size() || later <= earlier.get(earlier.size() - back) + slack) {
        return false;
      }
      later = earlier.get(earlier.size() - back);
    }
    return true;
  }

  private Refusal diverged(OptimizerState run) {
    return new Refusal(
        "diverged",
        "Training diverged: at learningRate %s and l2 %s the objective had grown by step %d."
                .formatted(rate, run.objective.l2(), run.iterations() + 1)
            + " Lower learningRate, set standardize, or use optimizer \"lbfgs\".");
  }
}
