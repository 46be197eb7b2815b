package phasor.learn;

import java.util.List;
import phasor.matrix.SharedMatrix;

/** Full-batch gradient descent on the exact loss, at two rounds a step. */
record GradientDescent(SharedMatrix x, FixedStep step) implements Optimizer {
  @Override
  public void minimize(List<OptimizerState> runs, Listener listener) {
    for (int j = runs.get(0).iterations() + 1; j <= step.iterations(); j++) {
      OptimizerState.differentiate(x, runs);
      OptimizerState.move(x, runs, runs.stream().map(step::take).toList());
      runs.forEach(run -> step.record(run, run.point.value()));
      listener.stepped((double) j / step.iterations(), j < step.iterations());
    }
  }
}
