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
    @Nullable String error) {
  static JobReport of(Admission admission) {
    List<UUID> datasets = List.copyOf(admission.datasets());
    return new JobReport(
        admission.plan(), datasets, List.of(), new Traffic(0, 0, 0), List.of(), null);
  }

  JobReport withError(String detail) {
    return new JobReport(plan, datasets, warnings, traffic, history, detail);
  }

  @Override
  public String toString() {
    return "Report";
  }

  @Schema(name = "LossPoint")
  record Point(int iteration, double objective) {}
}
