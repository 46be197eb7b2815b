package phasor.learn;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.learn.TrainingOptions.Solver;
import phasor.matrix.SharedMatrix;
import phasor.plan.Workload;

/**
 * Gives a slow L-BFGS run a {@link CurvaturePreconditioner}, and renews it whenever the run's
 * scores are computed afresh. Checkpoints are taken only there, and all else follows from a run's
 * history, so a checkpoint needs nothing from here.
 */
final class CurvatureTracker {
  private static final int INTERVAL = Lbfgs.STEPS_BETWEEN_RESCORING;

  /** Below so many products in a round, a whole job takes seconds. */
  private static final long LEAST_PRODUCTS = 1_000_000;

  /** With fewer steps to go, the sketches would cost about what they save. */
  private static final int LEAST_STEPS_LEFT = 3 * INTERVAL;

  private final SharedMatrix x;
  private final Supplier<SimpleMatrix> gram;
  private final TrainingOptions options;
  private final double tolerance;
  private final double worthwhileSteps;
  private final Map<Objective, Preconditioner> latest = new HashMap<>();
  private @Nullable UnaryOperator<SimpleMatrix> decorrelate;

  /**
   * @param gram called only once a run is slow
   * @param vectors how many a round carries, for all runs together
   */
  CurvatureTracker(
      SharedMatrix x,
      Supplier<SimpleMatrix> gram,
      TrainingOptions options,
      double tolerance,
      int vectors) {
    this.x = x;
    this.gram = gram;
    this.options = options;
    this.tolerance = tolerance;
    // In passes over a share with one vector, a Gram matrix costs about columns/4, and a step's two
    // rounds about one for each vector, but at least 2.
    double gramInSteps = x.columns() / 4.0 / Math.max(2, vectors);
    worthwhileSteps = LEAST_STEPS_LEFT + 2 * gramInSteps;
  }

  /** Whether a training may use a tracker. */
  static boolean applies(Labels labels, int columns, TrainingOptions options) {
    return options.solver() == Solver.LBFGS
        && options.l1() == 0
        && options.iterations() > INTERVAL + LEAST_STEPS_LEFT
        && columns <= TrainingOptions.MOST_DIRECT_COLUMNS
        && (long) labels.rows() * columns * labels.outputs() >= LEAST_PRODUCTS;
  }

  /** The most that it asks of the table, for so many models that are each resumed once. */
  static Workload workload(Labels labels, TrainingOptions options, int models) {
    double sketches = (options.iterations() / INTERVAL + 1.0) * models;
    double entries = sketches * CurvatureSketch.ROUNDS * labels.rows() * labels.outputs();
    return Moments.workload(labels.rows()).plus(Workload.of((long) entries));
  }

  Preconditioner preconditioner(Objective objective) {
    return latest.computeIfAbsent(objective, Preconditioner::diagonal);
  }

  /** Renews the preconditioners of the slow ones among these runs. */
  void renew(List<OptimizerState> runs) {
    List<OptimizerState> slow = runs.stream().filter(this::hasBeenSlow).toList();
    if (slow.isEmpty()) {
      return;
    }
    if (decorrelate == null) {
      decorrelate = CurvaturePreconditioner.decorrelator(gram.get());
    }
    List<CurvatureSketch> sketches = CurvatureSketch.of(x, options.intercept(), slow);
    for (int n = 0; n < slow.size(); n++) {
      OptimizerState run = slow.get(n);
      latest.put(run.objective, new CurvaturePreconditioner(run, sketches.get(n), decorrelate));
    }
  }

  /** Whether the gradient's fall over any interval so far has promised many more steps. */
  private boolean hasBeenSlow(OptimizerState run) {
    List<Double> sizes = run.gradientSizes;
    for (int step = INTERVAL; step < sizes.size(); step += INTERVAL) {
      double before = Collections.min(sizes.subList(0, step - INTERVAL + 1));
      double after = Collections.min(sizes.subList(0, step + 1));
      double stepsLeft = INTERVAL * Math.log(after / tolerance) / Math.log(before / after);
      if (Math.min(stepsLeft, options.iterations() - step) > worthwhileSteps) {
        return true;
      }
    }
    return false;
  }
}
