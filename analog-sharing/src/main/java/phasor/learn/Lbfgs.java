package phasor.learn;

import static phasor.learn.Matrices.dot;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ejml.simple.SimpleMatrix;
import phasor.learn.FitResult.Stop;
import phasor.matrix.SharedMatrix;

/**
 * L-BFGS at two rounds a step: A·d for the line search, then Aᵀ·residuals for the gradient.
 *
 * @param rescored is given the unfinished runs whenever their scores are fresh
 */
record Lbfgs(
    SharedMatrix x,
    Function<Objective, Preconditioner> preconditioners,
    int iterations,
    double tolerance,
    Consumer<List<OptimizerState>> rescored)
    implements Optimizer {
  /** Steps remembered. More than the usual 10, because memory is cheaper than rounds. */
  static final int MEMORY = 30;

  /**
   * The scores are a running sum. They are computed afresh after so many steps, which bounds their
   * drift and is just what a resumed run does first.
   */
  static final int STEPS_BETWEEN_RESCORING = 20;

  /** A run has stalled when so many steps lower neither its objective nor its gradient. */
  private static final int PATIENCE = 15;

  /** With preconditioners that never change. */
  Lbfgs(
      SharedMatrix x,
      Function<Objective, Preconditioner> preconditioners,
      int iterations,
      double tolerance) {
    this(x, preconditioners, iterations, tolerance, runs -> {});
  }

  @Override
  public void minimize(List<OptimizerState> runs, Listener listener) {
    if (runs.get(0).gradientSizes.isEmpty()) {
      OptimizerState.differentiate(x, runs);
      runs.forEach(this::judge);
    }
    List<OptimizerState> active = OptimizerState.unfinished(runs);
    while (!active.isEmpty()) {
      if (active.get(0).iterations() % STEPS_BETWEEN_RESCORING == 0) {
        rescored.accept(active);
      }
      step(active);
      active = OptimizerState.unfinished(active);
      boolean rescore =
          !active.isEmpty() && active.get(0).iterations() % STEPS_BETWEEN_RESCORING == 0;
      listener.stepped(active.stream().mapToDouble(this::progress).min().orElse(1), rescore);
      if (rescore) {
        OptimizerState.move(x, active, active.stream().map(run -> run.weights).toList());
      }
    }
  }

  private void step(List<OptimizerState> runs) {
    List<SimpleMatrix> weights = runs.stream().map(run -> run.weights).toList();
    List<SimpleMatrix> gradients = runs.stream().map(run -> run.gradient).toList();
    List<SimpleMatrix> directions = runs.stream().map(this::direction).toList();

    List<SimpleMatrix> scoreDirections = Matrices.together(x::times, directions);
    for (int n = 0; n < runs.size(); n++) {
      OptimizerState run = runs.get(n);
      LineSearch line = new LineSearch(run.objective, directions.get(n), scoreDirections.get(n));
      run.moveTo(
          run.objective.hasL1() ? ProximalLbfgs.search(line, run.point) : line.from(run.point));
      run.objectives.add(run.point.value());
    }

    OptimizerState.differentiate(x, runs);
    for (int n = 0; n < runs.size(); n++) {
      OptimizerState run = runs.get(n);
      remember(run, run.weights.minus(weights.get(n)), run.gradient.minus(gradients.get(n)));
      judge(run);
    }
  }

  private SimpleMatrix direction(OptimizerState run) {
    return run.objective.hasL1()
        ? ProximalLbfgs.direction(run)
        : inverseHessianTimes(run, run.gradient.negative());
  }

  /** H⁻¹·vector, by Nocedal's two loops. */
  SimpleMatrix inverseHessianTimes(OptimizerState run, SimpleMatrix vector) {
    List<SimpleMatrix> s = run.steps;
    List<SimpleMatrix> y = run.gradientChanges;
    double[] curvature = new double[s.size()];
    double[] alpha = new double[s.size()];
    SimpleMatrix q = vector;
    for (int i = s.size() - 1; i >= 0; i--) {
      curvature[i] = dot(s.get(i), y.get(i));
      alpha[i] = dot(s.get(i), q) / curvature[i];
      q = q.plus(-alpha[i], y.get(i));
    }
    Preconditioner preconditioner = preconditioners.apply(run.objective);
    q = preconditioner.solve(q);
    if (!s.isEmpty()) {
      SimpleMatrix latest = y.get(s.size() - 1);
      q = q.scale(curvature[s.size() - 1] / dot(latest, preconditioner.solve(latest)));
    }
    for (int i = 0; i < s.size(); i++) {
      q = q.plus(alpha[i] - dot(y.get(i), q) / curvature[i], s.get(i));
    }
    return q;
  }

  static void remember(OptimizerState run, SimpleMatrix step, SimpleMatrix gradientChange) {
    if (!(dot(step, gradientChange) > Double.MIN_NORMAL)) {
      // A convex objective curves upward, so this is noise, and the memory led to it.
      run.steps.clear();
      run.gradientChanges.clear();
      return;
    }
    run.steps.add(step);
    run.gradientChanges.add(gradientChange);
    if (run.steps.size() > MEMORY) {
      run.steps.remove(0);
      run.gradientChanges.remove(0);
    }
  }

  private void judge(OptimizerState run) {
    Preconditioner known = preconditioners.apply(run.objective);
    SimpleMatrix gradient = run.objective.subgradient(run.weights, run.gradient);
    double size =
        Math.max(known.removable(gradient).elementMaxAbs(), known.remainingFall(gradient));
    run.gradientSizes.add(size);
    if (size <= tolerance) {
      run.stop = Stop.CONVERGED;
    } else if (run.iterations() >= iterations) {
      run.stop = Stop.OUT_OF_ITERATIONS;
    } else if (!improves(run.gradientSizes, 0.1) && !improves(run.objectives, 1e-14)) {
      run.stop = Stop.STALLED;
    }
  }

  /** Whether the latest values undercut the earlier ones by more than a relative margin. */
  private static boolean improves(List<Double> values, double margin) {
    int split = values.size() - PATIENCE;
    if (split <= 0) {
      return true;
    }
    double before = Collections.min(values.subList(0, split));
    return Collections.min(values.subList(split, values.size()))
        < before - margin * Math.abs(before);
  }

  /** The gradient falls about geometrically, so its logarithm tells how far a run has come. */
  private double progress(OptimizerState run) {
    double first = Math.log(run.gradientSizes.get(0));
    double fallen = first - Math.log(Collections.min(run.gradientSizes));
    return Math.max(fallen / (first - Math.log(tolerance)), (double) run.iterations() / iterations);
  }
}
