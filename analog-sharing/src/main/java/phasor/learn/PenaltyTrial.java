package phasor.learn;

import static phasor.learn.Matrices.dot;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.family.RegressionFamily;
import phasor.family.Response;

/**
 * Finds out whether the default penalty has cost a model much of its fit, by taking a few more
 * steps without it. That happens when the signal lies in a sliver of a column's spread: beside an
 * outlier, between nearly collinear columns, or in rates far below 1.
 *
 * @param optimizer with the cap on the trial's steps
 */
record PenaltyTrial(Lbfgs optimizer, OptimizerState fitted, int columns) {
  static final int MOST_STEPS = 30;

  /** A fit is flattened if it has at most this part of the gain that it could have. */
  private static final double KEPT = 0.75;

  /**
   * The state after the trial, if it fits much better than chance would let it.
   *
   * @param free the fitted objective without its penalty
   */
  Optional<OptimizerState> run(Objective free, Optimizer.Listener listener) {
    Labels labels = free.labels();
    SimpleMatrix shrinkage = fitted.objective.shrinkage(fitted.weights);
    double baseline = fitted.objectives.get(0);
    double loss = fitted.point.value() - dot(fitted.weights, shrinkage) / 2;
    // A classifier's loss cannot fall below 0.
    boolean nearlyPerfect = labels.family().classifies() && baseline - loss > KEPT * baseline;
    if (nearlyPerfect || !movesWeights(shrinkage)) {
      return Optional.empty();
    }
    OptimizerState trial = start(free, shrinkage);
    optimizer.minimize(List.of(trial), listener);
    double freeLoss = trial.point.value();
    // Weights that fit only noise gain about one dispersion each in deviance.
    double chance = (3.0 * fitted.weights.getNumElements() + 10) * dispersion(trial);
    boolean flattened =
        baseline - loss <= KEPT * (baseline - freeLoss)
            && 2.0 * labels.rows() * (loss - freeLoss) > chance;
    return flattened ? Optional.of(trial) : Optional.empty();
  }

  /** The columns whose weights moved most in a trial. */
  List<Integer> heldBack(OptimizerState trial) {
    SimpleMatrix change = trial.weights.minus(fitted.weights).rows(0, columns);
    double largest = change.elementMaxAbs();
    return IntStream.range(0, columns)
        .filter(j -> change.getRow(j).elementMaxAbs() >= largest / 3)
        .boxed()
        .toList();
  }

  /** Whether the first step would be worth its rounds. Most large tables are spared them. */
  private boolean movesWeights(SimpleMatrix shrinkage) {
    double step = optimizer.inverseHessianTimes(fitted, shrinkage).rows(0, columns).elementMaxAbs();
    double tenthOfAStandardError = 0.2 / Math.sqrt(fitted.objective.labels().rows());
    double size = fitted.weights.rows(0, columns).elementMaxAbs();
    return step > Math.min(tenthOfAStandardError, size / 4);
  }

  /** The fitted state, with the penalty's part taken out of its gradient and its memory. */
  private OptimizerState start(Objective free, SimpleMatrix shrinkage) {
    OptimizerState trial = new OptimizerState(free, fitted.weights, fitted.point.scores());
    trial.gradient = fitted.gradient.minus(shrinkage);
    trial.gradientSizes.add(trial.gradient.elementMaxAbs());
    for (int i = 0; i < fitted.steps.size(); i++) {
      SimpleMatrix step = fitted.steps.get(i);
      SimpleMatrix change = fitted.gradientChanges.get(i).minus(fitted.objective.shrinkage(step));
      Lbfgs.remember(trial, step, change);
    }
    return trial;
  }

  /** Pearson's, so that a label of rates is judged as one of counts is. */
  private static double dispersion(OptimizerState trial) {
    Labels labels = trial.objective.labels();
    if (!(labels.family().definition() instanceof RegressionFamily family && family.hasLogLink())) {
      return 1;
    }
    Response response = labels.response();
    double pearson =
        family.likelihood(response).at(Matrices.entries(trial.point.scores())).pearson();
    double sum = pearson * labels.rows() / response.totalWeight(row -> true);
    int freedom = labels.rows() - trial.weights.getNumElements();
    return freedom > 0 ? sum / freedom : Double.POSITIVE_INFINITY;
  }
}
