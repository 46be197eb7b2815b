package phasor.master.jobtype;

import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import phasor.learn.Features;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.session.SharingService;
import phasor.plan.Plan;
import phasor.plan.Profile;
import phasor.plan.Refusal;
import phasor.plan.Workload;

/** Gives a learner a table as {@link Features} on shares. */
@Component
record SharedFeatureFactory(SharingService sessions) {
  /** Plans work on a table, and holds its dataset. */
  Admission admit(Profile profile, ShareableTable table, Workload workload) {
    return Admission.of(sessions.plan(profile, table, workload)).holdingDataset(table.dataset());
  }

  /** Whether the configured parties, and a shares-only dataset's sharing, can carry this work. */
  boolean canPlan(Profile profile, ShareableTable table, Workload workload) {
    try {
      sessions.plan(profile, table, workload);
      return true;
    } catch (Refusal e) {
      return false;
    }
  }

  /** Shares the table that a job was planned on. */
  Features of(ShareableTable table, Workload workload, JobContext job) {
    return of(table, workload, null, job);
  }

  /** The same, for a job whose plan also states the cost of its Hessians. */
  Features of(
      ShareableTable table, Workload workload, Plan.@Nullable Hessian hessian, JobContext job) {
    // Another job may have made a sharing since this one was admitted.
    Plan plan = sessions.plan(job.profile(), table, workload).with(hessian);
    job.replan(plan);
    return share(table, workload, plan, job);
  }

  /** Shares a further table, whose plan is not the job's. */
  Features ofSecond(ShareableTable table, Workload workload, JobContext job) {
    return share(table, workload, sessions.plan(job.profile(), table, workload), job);
  }

  private static Features share(
      ShareableTable table, Workload workload, Plan plan, JobContext job) {
    return new Features(job.session().share(table, workload), table.scales(), plan.errorBound());
  }
}
