package phasor.master.jobtype;

import org.springframework.stereotype.Component;
import phasor.learn.Labels;
import phasor.master.dataset.Dataset;

/** Poisson regression with a log link. */
@Component
record PoissonRegressionJob(Trainer trainer) implements TrainingJob {
  @Override
  public String name() {
    return "poisson-regression";
  }

  @Override
  public String summary() {
    return "Trains a model of counts, whose logarithm is linear in the features.";
  }

  @Override
  public Labels labels(Dataset dataset) {
    return Labels.ofCounts(numbers(dataset));
  }
}
