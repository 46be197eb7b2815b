package phasor.scheme;

import java.util.List;
import java.util.Optional;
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

  /** The request for the party at each of these points. */
  List<Evaluation> requests(List<Integer> points);

  /** The result, or nothing if it fails its check. */
  Optional<T> decode(List<Share> answers);
}
