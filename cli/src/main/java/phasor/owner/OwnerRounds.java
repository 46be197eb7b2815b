package phasor.owner;

import static phasor.study.envelope.ProtocolViolation.require;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import phasor.owner.StudyMaster.Status;
import phasor.share.Share;
import phasor.study.analysis.Cohort;
import phasor.study.analysis.StudyResult;
import phasor.study.analysis.StudyRounds;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.ProtocolViolation;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.key.SigningKey;
import phasor.study.plan.StudyPlan;
import phasor.study.total.RoundTotals;
import phasor.study.total.SumDealer;

/**
 * An owner's rounds, after consent. It works out each question itself, answers it once, and takes
 * only totals that three parties have signed. After a restart it goes through them all again, and
 * finds its earlier answers in its record.
 */
record OwnerRounds(
    StudyPlan plan,
    SigningKey key,
    Cohort cohort,
    StudyRecord record,
    StudyMaster master,
    Participation.User user) {
  private static final long IDLE_MILLIS = 1000;

  StudyResult run() throws IOException {
    StudyRounds rounds = new StudyRounds(plan);
    try {
      while (rounds.state() == StudyRounds.State.RUNNING) {
        RoundHeader header = rounds.header();
        byte[] answer = record.contribution(header.round(), () -> answer(header, rounds));
        require(
            Contribution.parse(plan, answer).header().equals(header),
            "This owner has answered another question in round %d, so the earlier totals have"
                + " changed.",
            header.round());
        awaitSums(header.round());
        rounds.accept(totals(header));
      }
    } catch (ProtocolViolation e) {
      throw leave(e);
    }
    if (rounds.state() == StudyRounds.State.STOPPED) {
      // The master sees the same totals, and needs no word that would tell it who stopped.
      List<String> breaches = rounds.breaches(cohort);
      throw breaches.isEmpty()
          ? OwnerException.refused(
              "Another owner has stopped the study, under a rule that protects small groups of"
                  + " rows.")
          : OwnerException.refused(
              "The study has stopped, to protect a small group of rows.", breaches);
    }
    return rounds.result();
  }

  private byte[] answer(RoundHeader header, StudyRounds rounds) {
    List<Share> shares = SumDealer.deal(rounds.sums(cohort), plan.parties().size());
    return Contribution.seal(plan, header, key, shares).toBytes();
  }

  /** Sends what the master lacks, which is always bytes from the record, until it has the sums. */
  private void awaitSums(int round) throws IOException {
    List<String> announced = List.of();
    for (Status status = master.status(0); status.summed() < round; status = next(status)) {
      if (status.ended()) {
        throw endedByMaster(status);
      }
      Optional<byte[]> recorded =
          status.needed() ? record.recordedContribution(status.round()) : Optional.empty();
      if (recorded.isPresent()) {
        master.send(status.round(), recorded.get());
        user.note(
            "Round %d: sent %,d bytes of sealed shares."
                .formatted(status.round(), recorded.get().length));
      } else if (!status.waitingFor().isEmpty() && !status.waitingFor().equals(announced)) {
        announced = status.waitingFor();
        user.note("Round %d: waiting for %s.".formatted(round, String.join(", ", announced)));
      }
    }
  }

  private Status next(Status status) throws IOException {
    Status next = master.status(status.revision());
    if (next.revision() == status.revision()) {
      StudyMaster.pause(IDLE_MILLIS);
    }
    return next;
  }

  private double[] totals(RoundHeader header) throws IOException {
    byte[] relayed = master.sums(header.round(), SignedSums.mostBytes(plan, header));
    RoundTotals totals =
        RoundTotals.decode(plan, header, SignedSums.parse(plan, header, relayed))
            .orElseThrow(
                () ->
                    new ProtocolViolation(
                        "The totals of round %d are not signed by three parties that agree."
                            .formatted(header.round())));
    for (int party : totals.dissenters()) {
      user.note(
          "Round %d: the sum of %s is not that of the other three, and is left out."
              .formatted(header.round(), plan.parties().get(party).name()));
    }
    return totals.values();
  }

  private OwnerException leave(ProtocolViolation violation) throws IOException {
    try {
      master.leave();
    } catch (OwnerException e) {
      user.note("The master could not be told that this owner has stopped.");
    }
    return OwnerException.refused(
        violation.getMessage() + " This owner has left the study. Tell the other owners.");
  }

  static OwnerException endedByMaster(Status status) {
    return OwnerException.refused(
        "The master says that the study has ended as %s. %s"
            .formatted(status.state(), status.error())
            .strip());
  }

  @Override
  public String toString() {
    return "OwnerRounds";
  }
}
