package phasor.master.sharing.round;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.master.http.ApiException;
import phasor.master.party.NodeFault;

/** Decides, over the attempts at one round, how long to wait for parties and when to give up. */
final class RetrySchedule {
  /** How long a straggler is waited for when a spare could take its place. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static final Duration PAUSE = Duration.ofMillis(50);

  private final RoundParties parties;
  private final int needed;
  private final Map<Integer, String> faults = new HashMap<>();
  private @Nullable Long troubleBegan;
  private long attemptBegan;
  private int failures;

  RetrySchedule(RoundParties parties, int needed) {
    this.parties = parties;
    this.needed = needed;
  }

  boolean isRetry() {
    return failures > 0;
  }

  /** Waits until enough parties are ready, and gives all that are. */
  List<Integer> awaitEnough() {
    List<Integer> ready = parties.ready(needed);
    while (ready.size() < needed) {
      requireTimeLeft(ready);
      parties.pause(PAUSE);
      ready = parties.ready(needed);
    }
    return ready;
  }

  /** How long the next attempt waits for a straggler. Without a spare it is all that is left. */
  Duration beginAttempt(boolean spare) {
    attemptBegan = parties.nanoTime();
    long spent = troubleBegan == null ? 0 : attemptBegan - troubleBegan;
    long left = Math.max(parties.partyWait().toNanos() - spent, PATIENCE.toNanos());
    long growing = PATIENCE.toNanos() << Math.min(failures, 10);
    return Duration.ofNanos(spare ? Math.min(growing, left) : left);
  }

  /** Once no untried set is left, attempts are spaced out and count against the wait. */
  void failed(List<Integer> ready, List<RoundParties.Fault> found) {
    for (RoundParties.Fault fault : found) {
      faults.put(fault.point(), fault.message());
      if (fault.kind() == NodeFault.Kind.SLOW && troubleBegan == null) {
        troubleBegan = attemptBegan;
      }
    }
    failures++;
    List<Integer> sound = ready.stream().filter(point -> !faults.containsKey(point)).toList();
    boolean stuck = sound.size() < needed || failures > parties.count();
    if (stuck && (failures > 1 || troubleBegan != null)) {
      requireTimeLeft(sound);
      parties.pause(PAUSE.multipliedBy(Math.min(failures, 20)));
    }
  }

  private void requireTimeLeft(List<Integer> present) {
    Duration wait = parties.partyWait();
    troubleBegan = troubleBegan == null ? parties.nanoTime() : troubleBegan;
    if (parties.nanoTime() - troubleBegan > wait.toNanos()) {
      throw ApiException.unavailable(
              "The work needs %d parties, and after %d s only %d can do it. Missing: %s. Bring them back and submit it again."
                  .formatted(
                      needed,
                      wait.toSeconds(),
                      present.size(),
                      parties.describeMissing(present, faults)))
          .code("parties-unavailable");
    }
  }
}
