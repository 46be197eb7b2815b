package phasor.master.jobtype;

import phasor.learn.Labels;
import phasor.master.dataset.Dataset;
import phasor.master.http.ApiException;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.job.JobType;
import phasor.plan.Profile;

/** A regression. The kinds differ only in what they make of a dataset's label. */
interface TrainingJob extends JobType<TrainingRequest> {
  Trainer trainer();

  /** The labels of a dataset that has a label column. */
  Labels labels(Dataset dataset);

  /** A test dataset's labels, in the terms of those that the model is trained on. */
  default Labels testLabels(Dataset test, Labels trained) {
    return labels(test);
  }

  /** The label column of a dataset, which must hold numbers. */
  default double[] numbers(Dataset dataset) {
    double[] numbers = dataset.numericLabels();
    if (numbers == null) {
      throw ApiException.unprocessable(
          "%s needs a label that is a number, and that of dataset %s is text."
                  .formatted(name(), dataset.id())
              + " Choose another label, or use logistic-regression.");
    }
    return numbers;
  }

  @Override
  default Class<TrainingRequest> requestType() {
    return TrainingRequest.class;
  }

  @Override
  default String example() {
    return "{\"dataset\": \"DATASET_ID\"}";
  }

  @Override
  default Admission admit(TrainingRequest request, Profile profile) {
    return trainer().admit(this, request, profile);
  }

  @Override
  default TrainingResult run(TrainingRequest request, JobContext job) {
    return trainer().run(this, request, job);
  }
}
