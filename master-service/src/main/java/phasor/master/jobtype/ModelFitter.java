package phasor.master.jobtype;

import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.inference.InferenceTable;
import phasor.learn.Features;
import phasor.learn.FitResult;
import phasor.learn.LinearModel;
import phasor.learn.Metrics;
import phasor.master.job.JobContext;
import phasor.plan.Plan;
import phasor.plan.Workload;

/** One of the two ways to fit a regression, ready to run. */
sealed interface ModelFitter permits PenalisedFitter, InferenceFitter {
  /** What either way gives. */
  record Fitted(
      LinearModel model,
      double l2,
      String solver,
      boolean converged,
      double[] history,
      List<FitResult.Candidate> candidates,
      Metrics metrics,
      @Nullable InferenceTable inference) {
    @Override
    public String toString() {
      return "Fitted";
    }
  }

  Workload workload();

  /** What the plan says of each Hessian, if there are any. */
  Plan.@Nullable Hessian hessian();

  /** Fits the model, and gives the job its warnings. */
  Fitted fit(Features x, JobContext job);
}
