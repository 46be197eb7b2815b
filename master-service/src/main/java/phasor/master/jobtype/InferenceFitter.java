package phasor.master.jobtype;

import java.util.List;
import phasor.learn.Features;
import phasor.learn.InferenceResult;
import phasor.learn.InferenceTrainer;
import phasor.master.job.JobContext;
import phasor.plan.Plan;
import phasor.plan.Workload;

/**
 * Fits with no penalty, and adds the table of inference.
 *
 * @param degreeThree whether the parties are asked for XᵀDX
 */
record InferenceFitter(InferenceTrainer trainer, boolean degreeThree, boolean sharesOnly)
    implements ModelFitter {
  private static final String SEES_COLUMNS =
      "This dataset is stored as shares only, but this table's Hessian shows the master the values"
          + " of columns, a few at a time. It stores none of them. That is so for Cox regression,"
          + " for nearly collinear columns, and when the parties cannot work at degree 3.";

  @Override
  public Workload workload() {
    return trainer.workload(degreeThree);
  }

  @Override
  public Plan.Hessian hessian() {
    return trainer.cost(degreeThree);
  }

  @Override
  public Fitted fit(Features x, JobContext job) {
    // The warning comes before the columns do, so that a job which then fails has it too.
    Runnable beforeColumns =
        () -> {
          if (sharesOnly) {
            job.warn(SEES_COLUMNS);
          }
        };
    InferenceResult fit = trainer.fit(x, degreeThree, new JobTrainingListener(job), beforeColumns);
    fit.warnings().forEach(job::warn);
    return new Fitted(
        fit.model(),
        0,
        "newton",
        fit.converged(),
        fit.history(),
        List.of(),
        fit.metrics(),
        fit.table());
  }
}
