package phasor.master.jobtype;

import org.springframework.stereotype.Component;
import phasor.learn.Labels;
import phasor.master.dataset.Dataset;

/** Least squares, or ridge regression with {@code l2}. */
@Component
record LinearRegressionJob(Trainer trainer) implements TrainingJob {
  @Override
  public String name() {
    return "linear-regression";
  }

  @Override
  public String summary() {
    return "Trains least squares, or ridge regression with `l2`.";
  }

  @Override
  public Labels labels(Dataset dataset) {
    return Labels.ofNumbers(numbers(dataset));
  }
}
