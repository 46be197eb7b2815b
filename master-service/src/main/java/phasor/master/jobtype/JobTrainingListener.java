package phasor.master.jobtype;

import java.util.function.Supplier;
import phasor.learn.Checkpoint;
import phasor.learn.TrainingListener;
import phasor.master.job.JobContext;

/** Passes a training's progress on to its job, and stops it when the job is cancelled. */
record JobTrainingListener(JobContext job) implements TrainingListener {
  @Override
  public void progress(double fraction) {
    job.checkActive();
    // The metrics are still to come.
    job.progress(0.99 * fraction);
  }

  @Override
  public void step(int iteration, double objective) {
    job.history(iteration, objective);
  }

  @Override
  public void checkpoint(Supplier<Checkpoint> state) {
    job.checkpoint(state);
  }
}
