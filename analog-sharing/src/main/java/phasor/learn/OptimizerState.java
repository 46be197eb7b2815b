package phasor.learn;

import static phasor.learn.Matrices.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.learn.Checkpoint.RunState;
import phasor.learn.FitResult.Stop;
import phasor.learn.Objective.Point;
import phasor.matrix.SharedMatrix;

/**
 * One model's weights, gradient and history during training. Several runs share their rounds, as
 * columns of one matrix.
 */
final class OptimizerState {
  final Objective objective;

  /** The objective at the start and after each step. */
  final List<Double> objectives = new ArrayList<>();

  /** The largest entry of each gradient so far. */
  final List<Double> gradientSizes = new ArrayList<>();

  /** L-BFGS's latest steps, the oldest first, and how each changed the gradient. */
  final List<SimpleMatrix> steps = new ArrayList<>();

  final List<SimpleMatrix> gradientChanges = new ArrayList<>();

  SimpleMatrix weights;

  /** The objective at the last weights whose scores are known. */
  Point point;

  SimpleMatrix gradient;
  @Nullable Stop stop;

  OptimizerState(Objective objective, SimpleMatrix weights, SimpleMatrix scores) {
    this.objective = objective;
    this.weights = weights;
    point = objective.at(weights, scores);
    gradient = weights.createLike();
    objectives.add(point.value());
  }

  /** Takes up saved runs. One round, for their scores. */
  static List<OptimizerState> resume(
      SharedMatrix x, List<Objective> objectives, List<RunState> states) {
    List<SimpleMatrix> weights = states.stream().map(s -> shaped(x, s.weights())).toList();
    List<SimpleMatrix> scores = Matrices.together(x::times, weights);
    List<OptimizerState> runs = new ArrayList<>();
    for (int n = 0; n < states.size(); n++) {
      RunState state = states.get(n);
      OptimizerState run = new OptimizerState(objectives.get(n), weights.get(n), scores.get(n));
      run.objectives.clear();
      Arrays.stream(state.objectives()).forEach(run.objectives::add);
      Arrays.stream(state.gradientSizes()).forEach(run.gradientSizes::add);
      Arrays.stream(state.steps()).forEach(step -> run.steps.add(shaped(x, step)));
      Arrays.stream(state.gradientChanges()).forEach(y -> run.gradientChanges.add(shaped(x, y)));
      run.gradient = shaped(x, state.gradient());
      run.stop = state.stop();
      runs.add(run);
    }
    return runs;
  }

  RunState state() {
    return new RunState(
        entries(weights),
        entries(gradient),
        steps.stream().map(Matrices::entries).toArray(double[][]::new),
        gradientChanges.stream().map(Matrices::entries).toArray(double[][]::new),
        objectives.stream().mapToDouble(Double::doubleValue).toArray(),
        gradientSizes.stream().mapToDouble(Double::doubleValue).toArray(),
        stop);
  }

  void moveTo(Point next) {
    weights = next.weights();
    point = next;
  }

  int iterations() {
    return objectives.size() - 1;
  }

  static List<OptimizerState> unfinished(List<OptimizerState> runs) {
    return runs.stream().filter(run -> run.stop == null).toList();
  }

  /** Moves each run to new weights. One round: A·w. */
  static void move(SharedMatrix x, List<OptimizerState> runs, List<SimpleMatrix> weights) {
    List<SimpleMatrix> scores = Matrices.together(x::times, weights);
    for (int n = 0; n < runs.size(); n++) {
      runs.get(n).moveTo(runs.get(n).objective.at(weights.get(n), scores.get(n)));
    }
  }

  /** Finds each run's gradient. One round: Aᵀ·residuals. */
  static void differentiate(SharedMatrix x, List<OptimizerState> runs) {
    List<SimpleMatrix> residuals = runs.stream().map(run -> run.point.residuals()).toList();
    List<SimpleMatrix> products = Matrices.together(x::transposeTimes, residuals);
    for (int n = 0; n < runs.size(); n++) {
      OptimizerState run = runs.get(n);
      run.gradient = products.get(n).plus(run.objective.shrinkage(run.weights));
    }
  }

  private static SimpleMatrix shaped(SharedMatrix x, double[] entries) {
    return Matrices.wrap(x.columns(), entries.length / x.columns(), entries);
  }
}
