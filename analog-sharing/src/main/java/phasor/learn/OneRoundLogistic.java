package phasor.learn;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.SharedMatrix;

/**
 * Algorithm 2 of Soleymani, Mahdavifar and Avestimehr: logistic regression with the sigmoid taken
 * as ½ + z/4. The gradient is then [½·XᵀXw + Xᵀ(1 − 2l)] / 2m, so a step is one round of degree 3.
 */
record OneRoundLogistic(SharedMatrix x, FixedStep step) implements Optimizer {
  @Override
  public void minimize(List<OptimizerState> runs, Listener listener) {
    runs.forEach(run -> minimize(run, listener));
  }

  private void minimize(OptimizerState run, Listener listener) {
    double m = x.rows();
    SimpleMatrix l = new SimpleMatrix(run.objective.labels().values());
    SimpleMatrix c = x.transposeTimes(l.scale(-2).plus(1)); // Xᵀ(1 − 2l)
    SimpleMatrix w = run.weights;
    SimpleMatrix u = run.iterations() == 0 ? w.createLike() : x.gramTimes(w);
    for (int j = run.iterations() + 1; j <= step.iterations(); j++) {
      // Update: w ← w − β·[½u + Xᵀ(1 − 2l)] / 2m.
      run.gradient = u.divide(2).plus(c).divide(2 * m).plus(run.objective.shrinkage(w));
      w = step.take(run);
      run.weights = w;
      boolean more = j < step.iterations();
      if (more) {
        // Share w. Party i evaluates z_i = X̃_iᵀX̃_i·w̃_i. Decode u = Σ b_i·z_i = XᵀXw.
        u = x.gramTimes(w);
      }
      recordLoss(run, c, more ? w.dot(u) : finalSquaredScores(run));
      listener.stepped((double) j / step.iterations(), more);
    }
  }

  /** ‖Xw‖² after the last step, which needs no u but does need Xw for the metrics. */
  private double finalSquaredScores(OptimizerState run) {
    run.moveTo(run.objective.at(run.weights, x.times(run.weights)));
    return run.point.scores().dot(run.point.scores());
  }

  /** Records the function that has Algorithm 2's gradient: cross-entropy to second order in z. */
  private void recordLoss(OptimizerState run, SimpleMatrix c, double squaredScores) {
    SimpleMatrix w = run.weights;
    double loss = Math.log(2) + (squaredScores / 4 + w.dot(c)) / (2.0 * x.rows());
    step.record(run, loss + w.dot(run.objective.shrinkage(w)) / 2);
  }
}
