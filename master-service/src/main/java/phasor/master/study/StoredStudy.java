package phasor.master.study;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import phasor.study.envelope.RoundHeader;
import phasor.study.plan.StudyPlan;

/**
 * A study as it stands in Postgres.
 *
 * @param header of the open round, or of the last one
 * @param summed how many rounds have their totals
 * @param sentRounds for each owner, the last round that it has contributed to
 */
record StoredStudy(
    StudyPlan plan,
    long position,
    Instant createdAt,
    StudyState state,
    long revision,
    RoundHeader header,
    int summed,
    List<Integer> sentRounds,
    StudyReport report) {

  String id() {
    return plan.id().hex();
  }

  boolean awaits(int owner) {
    return !state.isFinal() && sentRounds.get(owner) < header.round();
  }

  /** The names of the owners whose contribution the open round lacks. */
  List<String> missingOwners() {
    return IntStream.range(0, sentRounds.size())
        .filter(this::awaits)
        .mapToObj(owner -> plan.owners().get(owner).name())
        .toList();
  }

  /** The owners that it waits for, or else the parties. */
  List<String> waitingFor() {
    return state.isFinal() || !missingOwners().isEmpty()
        ? missingOwners()
        : report.missingParties();
  }
}
