package phasor.scheme;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import phasor.plan.OperationPlan;
import phasor.share.Evaluation;
import phasor.share.Share;

/**
 * One question to D·t + 1 parties. Each one's decoding weight is folded into its request, so the
 * real parts of their answers add up to the result.
 */
public interface Round<T> {
  OperationPlan plan();

  /** How many secret entries one call of {@link #requests} puts under fresh noise. */
  long freshEntries();

  /** Begins an attempt on the parties at these points, and gives a request for each recipient. */
  List<Evaluation> requests(List<Integer> points);

  /** Whom the last requests are for, in their order. A party that answered ahead is left out. */
  default List<Integer> recipients(List<Integer> points) {
    return points;
  }

  /** The party, if any, whose answer to the last requests serves later rounds too. */
  default OptionalInt askedAhead() {
    return OptionalInt.empty();
  }

  /** The result from the answers to these requests, or nothing if it fails its check. */
  Optional<T> decode(List<Evaluation> requests, List<Share> answers);

  /**
   * Whether later checks rest on this result although a small lie can pass in it. If one of them
   * fails, this round's answers must be audited too.
   */
  default boolean needsAuditLater() {
    return false;
  }
}
