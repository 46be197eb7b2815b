package phasor.master.sharing.round;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.master.party.NodeFault;
import phasor.master.sharing.round.RequestRouter.Call;
import phasor.share.Evaluation;
import phasor.share.Share;

/** The parties of one sharing and the clock: all that a round's rules need of the outside world. */
interface RoundParties {
  /** Why a party gave no usable answer. The message names its node. */
  record Fault(int point, NodeFault.Kind kind, String message) {}

  /**
   * The outcome of one attempt. If there are faults, there is nothing else.
   *
   * @param answers one for each call
   * @param merged one for each party
   */
  record Replies(List<Fault> faults, List<Call> calls, List<Share> answers, List<Share> merged) {
    static Replies failed(List<Fault> faults) {
      return new Replies(faults, List.of(), List.of(), List.of());
    }
  }

  int count();

  /** Whether every node that is up can work on one part of its share. */
  boolean takeHalfRounds();

  /** The points whose parties can answer now, the most reliable first. */
  List<Integer> ready(int needed);

  /**
   * Sends each party its request, and reports those that fail.
   *
   * @param patience how long to wait for a straggler
   * @param beforeSending runs if anything is about to be sent
   */
  Replies ask(
      List<Integer> points, List<Evaluation> requests, Duration patience, Runnable beforeSending);

  /** The right answer to a call, from the party's share; null if the party does not show that. */
  @Nullable Share recompute(Call call);

  /** Quarantines the party that was called. {@code what} follows its node's name in the reason. */
  Fault quarantine(Call call, String what);

  /** Quarantines any party whose share is off the others' polynomial, and says if there was one. */
  boolean quarantineChangedShares();

  /** Names the parties that are not present, each with its fault or another reason. */
  String describeMissing(List<Integer> present, Map<Integer, String> faults);

  void warn(String warning);

  /** How long work waits for enough parties. */
  Duration partyWait();

  long nanoTime();

  void pause(Duration time);
}
