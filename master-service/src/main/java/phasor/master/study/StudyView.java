package phasor.master.study;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.master.study.Invitations.StudyInvitation;
import phasor.master.study.StudyReport.StudyError;
import phasor.study.plan.StudyPlan;

/** A study as the master's callers see it. */
@Schema(name = "Study")
record StudyView(
    @Schema(description = "The SHA-256 of the plan's bytes.") String id,
    String name,
    @Schema(allowableValues = {"waiting", "running", "succeeded", "failed", "cancelled"})
        String state,
    @Schema(description = "The open round, or the last one.") int round,
    List<StudyOwner> owners,
    List<StudyParty> parties,
    @Schema(description = "The owners that the round waits for, or else the parties.")
        List<String> waitingFor,
    List<String> warnings,
    @Nullable StudyError error,
    Instant createdAt,
    @Schema(description = "Only in the answer that creates the study.") @JsonInclude(NON_NULL)
        @Nullable List<StudyInvitation> invitations) {

  @Schema(name = "StudyOwner")
  record StudyOwner(
      String name,
      String fingerprint,
      @Schema(description = "The last round that it has sent; 0 until it has joined.") int round) {}

  @Schema(name = "StudyParty")
  record StudyParty(String name, String fingerprint) {}

  static StudyView of(StoredStudy study, @Nullable List<StudyInvitation> invitations) {
    StudyPlan plan = study.plan();
    return new StudyView(
        study.id(),
        plan.name(),
        study.state().text(),
        study.header().round(),
        IntStream.range(0, plan.owners().size()).mapToObj(i -> owner(study, i)).toList(),
        plan.parties().stream().map(p -> new StudyParty(p.name(), p.key().fingerprint())).toList(),
        study.waitingFor(),
        study.report().warnings(),
        study.report().error(),
        study.createdAt(),
        invitations);
  }

  private static StudyOwner owner(StoredStudy study, int place) {
    StudyPlan.Owner owner = study.plan().owners().get(place);
    return new StudyOwner(owner.name(), owner.key().fingerprint(), study.sentRounds().get(place));
  }
}
