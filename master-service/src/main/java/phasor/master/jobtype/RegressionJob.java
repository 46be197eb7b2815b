package phasor.master.jobtype;

import phasor.learn.Family;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.job.JobType;
import phasor.plan.Profile;

/** The job type of one regression family. */
record RegressionJob(Family family, Trainer trainer) implements JobType<TrainingRequest> {
  @Override
  public String name() {
    return family.jobType();
  }

  @Override
  public String summary() {
    return family.definition().summary();
  }

  @Override
  public Class<TrainingRequest> requestType() {
    return TrainingRequest.class;
  }

  @Override
  public String example() {
    return "{\"dataset\": \"DATASET_ID\"}";
  }

  @Override
  public Admission admit(TrainingRequest request, Profile profile) {
    return trainer.admit(family, request, profile);
  }

  @Override
  public TrainingResult run(TrainingRequest request, JobContext job) {
    return trainer.run(family, request, job);
  }
}
