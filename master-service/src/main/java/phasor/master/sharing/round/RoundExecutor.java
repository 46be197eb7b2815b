package phasor.master.sharing.round;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import phasor.master.http.ApiException;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;
import phasor.master.sharing.round.RequestRouter.Call;
import phasor.scheme.Round;
import phasor.scheme.RoundRunner;
import phasor.share.Evaluation;
import phasor.share.Share;

/**
 * Gets each round answered by D·t + 1 parties. After a stall, a death or a wrong answer it redoes
 * the round on another set, and after the configured wait it fails and names who is missing.
 */
public final class RoundExecutor implements RoundRunner {
  /** How long a straggler is waited for when a spare could take its place. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** Is told of fresh entries before they are sent, and whether their round was tried before. */
  public interface Spending {
    /** For rounds that send nothing new about the data. */
    Spending FREE = (entries, again) -> {};

    void spend(long entries, boolean again);
  }

  private final RequestRouter router;
  private final WorkContext context;
  private final Spending spending;

  /** Rotates the ready parties, to try another set when an audit found no party to blame. */
  private int turn;

  public RoundExecutor(RequestRouter router, WorkContext context, Spending spending) {
    this.router = router;
    this.context = context;
    this.spending = spending;
  }

  @Override
  public <T> T run(Round<T> round) {
    Attempts attempts = new Attempts(round.plan().partiesNeeded());
    while (true) {
      List<Integer> ready = attempts.enough();
      List<Integer> turned = new ArrayList<>(ready);
      Collections.rotate(turned, -turn);
      List<Integer> points = turned.subList(0, attempts.needed).stream().sorted().toList();
      Optional<T> result = attempt(round, points, ready.size() > points.size(), attempts);
      if (result.isPresent()) {
        return result.get();
      }
      if (attempts.unexplained) {
        turnAway(attempts);
      }
      attempts.failed(ready);
    }
  }

  /**
   * Puts a round to exactly these parties, once.
   *
   * @param failure words what is thrown if a party gives no answer, or one untrue to its share
   * @return nothing if the shares themselves fail the check
   */
  public <T> Optional<T> runOn(
      Round<T> round, List<Integer> points, Function<String, ApiException> failure) {
    Attempts attempts = new Attempts(points.size());
    Optional<T> result = attempt(round, points, false, attempts);
    if (result.isEmpty() && !attempts.unexplained) {
      throw failure.apply(
          attempts.faults.values().stream().findFirst().orElse("A party dropped out"));
    }
    return result;
  }

  private <T> Optional<T> attempt(
      Round<T> round, List<Integer> points, boolean spare, Attempts attempts) {
    List<Evaluation> requests = round.requests(points);
    List<List<Call>> byParty = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      byParty.add(router.calls(points.get(i), requests.get(i)));
    }
    if (byParty.contains(List.<Call>of())) {
      return Optional.empty();
    }
    spending.spend(round.freshEntries(), attempts.failures > 0);
    List<Call> calls = byParty.stream().flatMap(List::stream).toList();
    List<Share> answers;
    try (ParallelCalls inFlight = new ParallelCalls(calls, context)) {
      List<NodeFault> faults = inFlight.await(attempts.patience(spare));
      for (Call call : calls) {
        faults.stream()
            .filter(f -> f.node() == call.node())
            .forEach(f -> attempts.blame(call.point(), f));
      }
      if (!faults.isEmpty()) {
        return Optional.empty();
      }
      answers = inFlight.answers();
    }
    List<Share> merged = new ArrayList<>();
    int at = 0;
    for (List<Call> own : byParty) {
      merged.add(router.merge(own, answers.subList(at, at + own.size())));
      at += own.size();
    }
    Optional<T> result = round.decode(merged);
    attempts.unexplained = result.isEmpty() && !audit(calls, answers, attempts);
    return result;
  }

  /**
   * Works out each answer again from the party's own share. Trying other sets would be cheaper, but
   * blames the wrong party when a fault does not repeat, and needs a spare.
   *
   * @return whether a party was found at fault
   */
  private boolean audit(List<Call> calls, List<Share> answers, Attempts attempts) {
    boolean explained = false;
    for (int i = 0; i < calls.size(); i++) {
      Call call = calls.get(i);
      Share right = router.recompute(call);
      if (!answers.get(i).equals(right)) {
        explained = true;
        attempts.blame(
            call.point(),
            right == null
                ? new NodeFault(
                    call.node(), NodeFault.Kind.DOWN, "could not show its share for an audit")
                : new NodeFault(call.node(), NodeFault.Kind.WRONG, "gave a wrong answer"));
      }
    }
    return explained;
  }

  private void turnAway(Attempts attempts) {
    attempts.unexplained = false;
    turn++;
    context.warn(
        "A result failed its check, and no party could be shown to be at fault. It was not used.");
    if (++attempts.turns >= router.assignment().size()) {
      throw ApiException.conflict(
          "The parties' answers keep failing their check, and no one party can be shown to be at"
              + " fault. No result was used. Upload the data again.");
    }
  }

  /** The tries at one round. */
  private final class Attempts {
    private final int needed;
    private final Map<Integer, String> faults = new HashMap<>();
    private @Nullable Long troubleBegan;
    private long tryBegan;
    private int failures;
    private int turns;

    /** Whether the last try failed its check with no party shown to be at fault. */
    private boolean unexplained;

    Attempts(int needed) {
      this.needed = needed;
    }

    /** Waits until enough parties are ready. */
    List<Integer> enough() {
      context.checkActive();
      List<Integer> ready = router.ready(needed);
      while (ready.size() < needed) {
        requireTimeLeft(ready);
        context.pause();
        ready = router.ready(needed);
      }
      return ready;
    }

    /** How long this try waits for a straggler. Without a spare it is all that is left. */
    Duration patience(boolean spare) {
      tryBegan = System.nanoTime();
      long spent = troubleBegan == null ? 0 : tryBegan - troubleBegan;
      long left = Math.max(context.parties().partyWait().toNanos() - spent, PATIENCE.toNanos());
      long growing = PATIENCE.toNanos() << Math.min(failures, 10);
      return Duration.ofNanos(spare ? Math.min(growing, left) : left);
    }

    void blame(int point, NodeFault fault) {
      faults.put(point, String.valueOf(fault.getMessage()));
      turn = 0;
      router.note(point, fault.kind());
      if (fault.kind() != NodeFault.Kind.MISSING) {
        context.report(fault);
      }
      if (fault.kind() == NodeFault.Kind.SLOW && troubleBegan == null) {
        troubleBegan = tryBegan;
      }
    }

    /** Once no untried set is left, tries are spaced out and count against the wait. */
    void failed(List<Integer> ready) {
      failures++;
      List<Integer> sound = ready.stream().filter(point -> !faults.containsKey(point)).toList();
      boolean stuck = sound.size() < needed || failures > router.assignment().size();
      if (stuck && (failures > 1 || troubleBegan != null)) {
        requireTimeLeft(sound);
        context.pause(Duration.ofMillis(WorkContext.POLL_MILLIS * Math.min(failures, 20)));
      }
    }

    private void requireTimeLeft(List<Integer> present) {
      Duration wait = context.parties().partyWait();
      troubleBegan = troubleBegan == null ? System.nanoTime() : troubleBegan;
      if (System.nanoTime() - troubleBegan > wait.toNanos()) {
        String missing =
            router
                .assignment()
                .missing(
                    present,
                    point ->
                        faults.containsKey(point)
                            ? faults.get(point)
                            : router.deliveryFailure(point));
        throw ApiException.unavailable(
            "The work needs %d parties, and after %d s only %d can do it. Missing: %s. Bring them back and submit it again."
                .formatted(needed, wait.toSeconds(), present.size(), missing));
      }
    }
  }
}
