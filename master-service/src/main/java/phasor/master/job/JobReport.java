package phasor.master.job;

import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import phasor.master.party.Traffic;
import phasor.plan.Plan;

/**
 * A job's plan, warnings, traffic and error. Losses and messages tell of the data, so it is sealed.
 */
record JobReport(
    Plan plan,
    List<UUID> datasets,
    List<String> warnings,
    Traffic traffic,
    List<Point> history,
    @Nullable String error,
    @Nullable String errorCode) {
  static JobReport of(Admission admission) {
    List<UUID> datasets = List.copyOf(admission.datasets());
    return new JobReport(
        admission.plan(), datasets, List.of(), new Traffic(0, 0, 0), List.of(), null, null);
  }

  JobReport withError(JobView.Failure failure) {
    return new JobReport(
        plan, datasets, warnings, traffic, history, failure.detail(), failure.code());
  }

  /** Release 0.1.0 stored no code. */
  JobView.@Nullable Failure failure() {
    return error == null
        ? null
        : new JobView.Failure(error, errorCode == null ? "job-failed" : errorCode);
  }

  @Override
  public String toString() {
    return "Report";
  }

  @Schema(name = "LossPoint")
  record Point(int iteration, double objective) {}
}
