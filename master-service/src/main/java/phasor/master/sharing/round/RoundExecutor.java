package phasor.master.sharing.round;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import phasor.master.http.ApiException;
import phasor.master.party.WorkContext;
import phasor.master.sharing.round.RoundParties.Fault;
import phasor.master.sharing.round.RoundParties.Replies;
import phasor.scheme.Round;
import phasor.scheme.RoundRunner;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;

/**
 * Gets each round answered by D·t + 1 parties, and redoes it on another set after a stall or a
 * death. After a failed check it retires the check vectors and quarantines the party at fault.
 */
public final class RoundExecutor {
  /** Is told of fresh entries before they are sent, and whether their round was tried before. */
  public interface Spending {
    /** For rounds that send nothing new about the data. */
    Spending FREE = (entries, again) -> {};

    void spend(long entries, boolean again);
  }

  /** With no result and no faults, the check failed and every answer was true to its share. */
  private record Outcome<T>(Optional<T> result, List<Fault> faults) {}

  private final RoundParties parties;
  private final Spending spending;

  /** Rotates the ready parties, to try another set when an audit found no party to blame. */
  private int rotation;

  private int unexplainedFailures;

  /** For each operation, the last answers that serve later rounds too. */
  private final Map<Operation, List<AnswerDigest>> answeredAhead = new EnumMap<>(Operation.class);

  public RoundExecutor(RequestRouter router, WorkContext context, Spending spending) {
    this(new RemoteRoundParties(router, context), spending);
  }

  RoundExecutor(RoundParties parties, Spending spending) {
    this.parties = parties;
    this.spending = spending;
  }

  /** Runs rounds until the checks are spent, and then throws {@link SpentCheckException}. */
  public RoundRunner checkedBy(RoundChecks checks) {
    return new RoundRunner() {
      @Override
      public <T> T run(Round<T> round) {
        RetrySchedule schedule = new RetrySchedule(parties, round.plan().partiesNeeded());
        while (true) {
          requireUnspent(checks);
          List<Integer> ready = schedule.awaitEnough();
          Outcome<T> outcome = attemptAmong(ready, round, checks, schedule);
          if (outcome.result().isPresent()) {
            return outcome.result().get();
          }
          schedule.failed(ready, outcome.faults());
        }
      }

      @Override
      public boolean takesHalfRounds() {
        return parties.takeHalfRounds();
      }

      @Override
      public <T> Optional<T> tryRun(Round<T> round) {
        int needed = round.plan().partiesNeeded();
        Optional<T> result = Optional.empty();
        // The second attempt serves a party that had only lost blocks, or takes in a spare.
        for (int attempts = 0; attempts < 2 && result.isEmpty(); attempts++) {
          List<Integer> ready = parties.ready(needed);
          if (ready.size() >= needed) {
            result =
                attemptAmong(ready, round, checks, new RetrySchedule(parties, needed)).result();
          }
        }
        return result;
      }
    };
  }

  private <T> Outcome<T> attemptAmong(
      List<Integer> ready, Round<T> round, RoundChecks checks, RetrySchedule schedule) {
    int needed = round.plan().partiesNeeded();
    List<Integer> rotated = new ArrayList<>(ready);
    Collections.rotate(rotated, -rotation);
    List<Integer> points = rotated.subList(0, needed).stream().sorted().toList();
    Outcome<T> outcome = attempt(round, points, checks, schedule, ready.size() > needed);
    if (outcome.result().isEmpty()) {
      if (outcome.faults().isEmpty() && !parties.quarantineChangedShares()) {
        tryAnotherSet();
      } else {
        rotation = 0;
      }
    }
    return outcome;
  }

  /**
   * Puts a round to exactly these parties, once.
   *
   * @param failure words what is thrown if a party gives no answer, or one untrue to its share
   * @return nothing if the shares themselves fail the check
   */
  public <T> Optional<T> runOn(
      Round<T> round,
      List<Integer> points,
      RoundChecks checks,
      Function<String, ApiException> failure) {
    Outcome<T> outcome =
        attempt(round, points, checks, new RetrySchedule(parties, points.size()), false);
    if (!outcome.faults().isEmpty()) {
      throw failure.apply(outcome.faults().get(0).message());
    }
    return outcome.result();
  }

  private <T> Outcome<T> attempt(
      Round<T> round,
      List<Integer> points,
      RoundChecks checks,
      RetrySchedule schedule,
      boolean spare) {
    requireUnspent(checks);
    List<Evaluation> requests = round.requests(points);
    Replies replies =
        parties.ask(
            round.recipients(points),
            requests,
            schedule.beginAttempt(spare),
            () -> spending.spend(round.freshEntries(), schedule.isRetry()));
    if (!replies.faults().isEmpty()) {
      return new Outcome<>(Optional.empty(), replies.faults());
    }
    // A liar may have held this answer back until it saw the verdict on another job's.
    requireUnspent(checks);
    Operation operation = round.plan().operation();
    Optional<T> result = round.decode(requests, replies.merged());
    if (result.isPresent()) {
      if (round.needsAuditLater()) {
        checks.imageAnswers().addAll(digests(replies, point -> true));
      }
      round
          .askedAhead()
          .ifPresent(
              helper -> answeredAhead.put(operation, digests(replies, point -> point == helper)));
      return new Outcome<>(result, List.of());
    }
    // This comes first, because the audit shows the verdict to the liar, which can then stall it.
    checks.markSpent();
    List<Fault> faults = audit(digests(replies, point -> true));
    List<AnswerDigest> earlier = new ArrayList<>(checks.imageAnswers());
    earlier.addAll(answeredAhead.getOrDefault(operation, List.of()));
    answeredAhead.clear();
    return new Outcome<>(result, faults.isEmpty() ? audit(earlier) : faults);
  }

  /**
   * Works out each answer again from the party's own share. Trying other sets would be cheaper, but
   * blames the wrong party when a fault does not repeat, and needs a spare.
   */
  private List<Fault> audit(List<AnswerDigest> answers) {
    List<Fault> faults = new ArrayList<>();
    for (AnswerDigest answer : answers) {
      Share right = parties.recompute(answer.call());
      if (right == null) {
        // A liar that only counted as down could come back and try again.
        faults.add(
            parties.quarantine(answer.call(), "did not show its share after a failed check"));
      } else if (!answer.matches(right)) {
        faults.add(parties.quarantine(answer.call(), "gave a wrong answer"));
      }
    }
    return faults;
  }

  private void tryAnotherSet() {
    rotation++;
    parties.warn(
        "A result failed its check, and no party could be shown to be at fault. It was not used.");
    if (++unexplainedFailures >= parties.count()) {
      throw ApiException.conflict(
              "The parties' answers keep failing their check, and no one party can be shown to be"
                  + " at fault. No result was used. Upload the data again.")
          .code("wrong-answers");
    }
  }

  private static List<AnswerDigest> digests(Replies replies, IntPredicate points) {
    return IntStream.range(0, replies.calls().size())
        .filter(i -> points.test(replies.calls().get(i).point()))
        .mapToObj(i -> new AnswerDigest(replies.calls().get(i), replies.answers().get(i)))
        .toList();
  }

  private static void requireUnspent(RoundChecks checks) {
    if (checks.areSpent()) {
      throw new SpentCheckException();
    }
  }
}
