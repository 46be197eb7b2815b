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
    SimpleMatrix c = x.transposeTimes(l.scale(-2).plus(1));
    SimpleMatrix w = run.weights;
    SimpleMatrix u = run.iterations() == 0 ? w.createLike() : x.gramTimes(w);

    for (int j = run.iterations() + 1; j <= step.iterations(); j++) {
      run.gradient = u.divide(2).plus(c).divide(2 * m).plus(run.objective.shrinkage(w));
      w = step.take(run);
      run.weights = w;
      double squaredScores;
      if (j < step.iterations()) {
        u = x.gramTimes(w);
        squaredScores = w.dot(u);
      } else {
        // No step follows to need u, and the metrics need Xw.
        run.moveTo(run.objective.at(w, x.times(w)));
        squaredScores = run.point.scores().dot(run.point.scores());
      }
      // The function with that gradient: cross-entropy to second order in z.
      double loss = Math.log(2) + (squaredScores / 4 + w.dot(c)) / (2 * m);
      step.record(run, loss + w.dot(run.objective.shrinkage(w)) / 2);
      listener.stepped((double) j / step.iterations(), j < step.iterations());
    }
  }
}
