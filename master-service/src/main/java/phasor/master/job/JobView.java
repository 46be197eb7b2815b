package phasor.master.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import phasor.master.party.Traffic;
import phasor.plan.Plan;

/** A job as clients see it. */
@Schema(name = "Job")
record JobView(
    UUID id,
    String type,
    String profile,
    @Schema(description = "The datasets that the job uses; the training set or left operand first.")
        List<UUID> datasets,
    @Schema(
            implementation = String.class,
            allowableValues = {"queued", "running", "succeeded", "failed", "cancelled"})
        JobState state,
    @Schema(description = "From 0 to 1, which it reaches on success.") double progress,
    @Nullable Failure error,
    @Schema(description = "Faults that the job survived, and doubts about its result.")
        List<String> warnings,
    Plan plan,
    Traffic traffic,
    @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(description = "The loss curve so far, thinned. Lists of jobs leave it out.")
        @Nullable List<JobReport.Point> history,
    Instant createdAt,
    @Nullable Instant startedAt,
    @Nullable Instant finishedAt) {
  @Schema(name = "JobError")
  record Failure(String detail, @Schema(description = "As a problem's code.") String code) {}
}
