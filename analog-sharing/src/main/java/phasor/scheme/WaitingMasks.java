package phasor.scheme;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/**
 * Masks a whose product with the noise was asked for ahead of their rounds, because one pass over a
 * share serves several. They belong to one job's use of one sharing, and live only in memory.
 *
 * <p>A mask is handed out once, for the operation that it was drawn for and so on its own grid, and
 * only to the set of parties that it was drawn for. In another set the party that was sent a could
 * be sent w ± a.
 */
final class WaitingMasks {
  /** Beyond this many vectors a pass is bound by arithmetic, and more save nothing. */
  private static final int MOST_VECTORS = 8;

  private static final int MOST_ENTRIES = 1 << 18;

  /** A mask with a row for each vector, and the answer of the party that holds the noise. */
  record Mask(WideMatrix a, Share product) {}

  private final Map<Operation, Deque<Mask>> waiting = new EnumMap<>(Operation.class);
  private final Map<Operation, Integer> lastBatch = new EnumMap<>(Operation.class);
  private List<Integer> points = List.of();

  /** Takes out a mask for an attempt on these parties, if one is waiting. */
  @Nullable Mask take(Operation operation, int vectors, List<Integer> asked) {
    if (!asked.equals(points)) {
      waiting.clear();
      lastBatch.clear();
      points = List.copyOf(asked);
    }
    Mask mask = waiting.computeIfAbsent(operation, o -> new ArrayDeque<>()).poll();
    if (mask != null && mask.a().rows() != vectors) {
      waiting.remove(operation);
      lastBatch.remove(operation);
      return null;
    }
    return mask;
  }

  /** How many masks to ask for now. It doubles, so that a short job wastes few. */
  int nextBatch(Operation operation, int vectors, int longestSide) {
    int most = Math.max(1, Math.min(MOST_VECTORS, MOST_ENTRIES / longestSide) / vectors);
    int batch = Math.max(1, Math.min(most, 2 * lastBatch.getOrDefault(operation, 0)));
    lastBatch.put(operation, batch);
    return batch;
  }

  /** Keeps a mask that was drawn for the parties of the last {@link #take}. */
  void add(Operation operation, Mask mask) {
    waiting.computeIfAbsent(operation, o -> new ArrayDeque<>()).add(mask);
  }
}
