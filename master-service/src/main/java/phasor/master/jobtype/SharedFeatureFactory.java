package phasor.master.jobtype;

import org.springframework.stereotype.Component;
import phasor.learn.Features;
import phasor.master.job.Admission;
import phasor.master.job.JobContext;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.session.SharingService;
import phasor.plan.Plan;
import phasor.plan.Profile;
import phasor.plan.Workload;

/** Gives a learner a table as {@link Features} on shares. */
@Component
record SharedFeatureFactory(SharingService sessions) {
  /** Plans work on a table, and holds its dataset. */
  Admission admit(Profile profile, ShareableTable table, Workload workload) {
    return Admission.of(sessions.plan(profile, table, workload)).holdingDataset(table.dataset());
  }

  /** Shares the table that a job was planned on. */
  Features of(ShareableTable table, Workload workload, JobContext job) {
    // Another job may have made a sharing since this one was admitted.
    Plan plan = sessions.plan(job.profile(), table, workload);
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
