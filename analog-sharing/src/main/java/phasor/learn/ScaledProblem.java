package phasor.learn;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.family.ModelFamily;
import phasor.family.Response;
import phasor.learn.FitResult.Flattening;
import phasor.learn.FitResult.Stop;
import phasor.learn.TrainingOptions.Solver;
import phasor.matrix.ColumnScale;

/**
 * Rescales a table and its labels for the solver, picks the solver, and turns its weights back into
 * the table's units.
 *
 * <p>A fixed step depends on the coordinates, so it gets the ones asked for. An optimum does not,
 * so L-BFGS always gets columns of size 1, and the penalty is rescaled to mean the same.
 */
final class ScaledProblem {
  /** Rescaled columns tighten a tolerance no further than this. */
  private static final double REACHABLE_GRADIENT = 1e-10;

  private final Features x;
  private final TrainingOptions options;
  private final DesignMatrix design;
  private final ModelFamily family;
  private final Labels given;
  private final Labels labels;
  private final double centre;
  private final double unit;
  private final Map<Double, NormalEquations> equations = new HashMap<>();
  private @Nullable SimpleMatrix meanGram;

  ScaledProblem(Features table, Labels labels, TrainingOptions options) {
    this.x = table.withRoundingAsConstant();
    this.options = options;
    boolean fixedStep = options.solver().hasFixedStep();
    given = labels;
    family = labels.family().definition();
    boolean mayCentre = options.intercept() || !family.hasIntercept();
    if (options.standardize() || (mayCentre && !fixedStep)) {
      design = DesignMatrix.standardized(x, options.intercept());
    } else {
      design = fixedStep ? DesignMatrix.raw(x, options.intercept()) : DesignMatrix.normalized(x);
    }
    if (family.isLeastSquares()) {
      Response rows = labels.response();
      double[] targets = new double[rows.rows()];
      Arrays.setAll(targets, i -> rows.labels()[i] - rows.offset(i));
      ColumnScale scale =
          Features.scaleOf(
              IntStream.range(0, targets.length)
                  .filter(i -> rows.weight(i) > 0)
                  .mapToDouble(i -> targets[i])
                  .toArray());
      double size = scale.deviation() > 0 ? scale.deviation() : Math.abs(scale.mean());
      centre = options.intercept() && !fixedStep ? scale.mean() : 0;
      unit = size > 0 ? size : 1;
      Arrays.setAll(targets, i -> (targets[i] - centre) / unit);
      this.labels =
          new Labels(labels.family(), new Response(targets, rows.weights(), null, null), List.of());
    } else {
      centre = 0;
      unit = 1;
      this.labels = options.balanced() ? labels.balanced() : labels;
    }
    if (options.solver() == Solver.DIRECT) {
      meanGram();
    }
  }

  Objective objective(double l2, Fold fold) {
    boolean onOwnUnits = !options.standardize();
    // The loss shrinks by the square of the label's unit, and ‖w‖₁ only by the unit.
    double[] l1 = design.l1(options.l1() / unit, onOwnUnits);
    return new Objective(labels, fold, l2, design.penalty(l2, onOwnUnits), l1);
  }

  /** Runs with no weight on any feature, so that their scores are known without a round. */
  List<OptimizerState> start(List<Objective> objectives) {
    SimpleMatrix weights = new SimpleMatrix(design.columns(), labels.outputs());
    SimpleMatrix scores = new SimpleMatrix(x.rows(), labels.outputs());
    if (options.intercept() && !options.solver().hasFixedStep()) {
      double[] baseline = labels.baseline();
      weights.setRow(x.columns(), 0, baseline);
      Arrays.setAll(Matrices.entries(scores), at -> baseline[at % baseline.length]);
    }
    return objectives.stream()
        .map(objective -> new OptimizerState(objective, weights, scores))
        .toList();
  }

  List<OptimizerState> resume(List<Objective> objectives, List<Checkpoint.RunState> states) {
    return OptimizerState.resume(design, objectives, states);
  }

  void minimize(List<OptimizerState> runs, Optimizer.Listener listener) {
    // Each inverse is as large as the Gram matrix, so only those in use are kept.
    equations.keySet().retainAll(runs.stream().map(run -> run.objective.l2()).toList());
    FixedStep step = FixedStep.of(options, x.errorBound());
    Optimizer optimizer =
        switch (options.solver()) {
          case LBFGS -> lbfgs(runs.size());
          case DIRECT -> new Lbfgs(design, this::equations, options.iterations(), tolerance());
          case GRADIENT_DESCENT -> new GradientDescent(design, step);
          case ONE_ROUND -> new OneRoundLogistic(design, step);
        };
    optimizer.minimize(runs, listener);
    for (OptimizerState run : runs) {
      if (run.stop == Stop.CONVERGED
          && options.checksConvergence(run.objective.l2(), x.columns())) {
        finishValley(run, listener);
      }
    }
  }

  private Lbfgs lbfgs(int runs) {
    if (!CurvatureTracker.applies(labels, x.columns(), options)) {
      return new Lbfgs(design, Preconditioner::diagonal, options.iterations(), tolerance());
    }
    CurvatureTracker tracker =
        new CurvatureTracker(design, this::meanGram, options, tolerance(), runs * labels.outputs());
    return new Lbfgs(
        design, tracker::preconditioner, options.iterations(), tolerance(), tracker::renew);
  }

  /** Goes on, preconditioned, if a small gradient still leaves the objective far to fall. */
  private void finishValley(OptimizerState run, Optimizer.Listener listener) {
    Preconditioner gram = new GramPreconditioner(meanGram(), design.gramErrors(), run.objective);
    if (gram.remainingFall(run.gradient) <= tolerance()) {
      return;
    }
    run.stop = run.iterations() < options.iterations() ? null : Stop.OUT_OF_ITERATIONS;
    run.steps.clear();
    run.gradientChanges.clear();
    // These steps offer no checkpoint: a resumed job comes back here by the same way.
    new Lbfgs(design, objective -> gram, options.iterations(), tolerance())
        .minimize(List.of(run), (fraction, resumable) -> listener.stepped(1, false));
  }

  /** What the default penalty costs a finished run, if that is much. */
  @Nullable Flattening flattening(OptimizerState run, Optimizer.Listener listener) {
    boolean byDefault = options.folds() == 0 && run.objective.l2() == 1.0 / x.rows();
    // The trial uses steps that training left over, so the plan covers it.
    int steps = Math.min(PenaltyTrial.MOST_STEPS, options.iterations() - run.iterations());
    if (options.solver() != Solver.LBFGS
        || family.isLeastSquares()
        || options.l1() > 0
        || !byDefault
        || steps < 1) {
      return null;
    }
    Lbfgs optimizer = new Lbfgs(design, Preconditioner::diagonal, steps, tolerance());
    PenaltyTrial trial = new PenaltyTrial(optimizer, run, x.columns());
    return trial
        .run(objective(0, Fold.NONE), listener)
        .map(
            free ->
                new Flattening(trial.heldBack(free), Metrics.of(model(run), scores(free), given)))
        .orElse(null);
  }

  LinearModel model(OptimizerState run) {
    SimpleMatrix weights = run.weights.copy();
    if (options.l1() > 0 && options.intercept() && labels.outputs() > 1) {
      // Softmax ignores a common shift, and coordinate descent does not keep it at 0.
      SimpleMatrix intercepts = weights.getRow(x.columns());
      weights.setRow(x.columns(), intercepts.minus(intercepts.elementSum() / labels.outputs()));
    }
    LinearModel model = design.model(labels.family(), weights, centre, unit);
    return family.hasIntercept()
        ? model
        : new LinearModel(model.family(), model.coefficients(), new double[1]);
  }

  /** The model's scores on the table, which the run holds already. */
  SimpleMatrix scores(OptimizerState run) {
    return run.point.scores().scale(unit).plus(centre);
  }

  /** A loss in the label's own units. */
  double loss(double scaled) {
    double loss = scaled * unit * unit;
    if (!Double.isFinite(loss)) {
      throw Matrices.tooLarge();
    }
    return loss;
  }

  int collinear(OptimizerState run) {
    return options.solver() == Solver.DIRECT ? equations(run.objective).nullity() : 0;
  }

  /** AᵀA/rows. The first call takes two rounds. */
  private SimpleMatrix meanGram() {
    if (meanGram == null) {
      meanGram = design.gram().divide(x.rows());
    }
    return meanGram;
  }

  private NormalEquations equations(Objective objective) {
    return equations.computeIfAbsent(
        objective.l2(),
        l2 -> new NormalEquations(meanGram(), design.gramErrors(), objective.penalty()));
  }

  /** A bound on the solver's gradient that keeps the one asked about within the tolerance too. */
  private double tolerance() {
    // Rates far below 1 have a small gradient at any weights, so they need a smaller tolerance.
    double size = family.hasLogLink() ? Math.min(1, labels.curvature()) : 1;
    double asked = size * options.gradientTolerance();
    if (options.standardize()) {
      return asked;
    }
    double stretch =
        Collections.max(x.scales().stream().map(s -> Math.abs(s.mean()) + s.deviation()).toList());
    return Math.min(asked, Math.max(asked / stretch, size * REACHABLE_GRADIENT));
  }
}
