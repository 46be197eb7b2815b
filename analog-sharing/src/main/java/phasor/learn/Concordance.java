package phasor.learn;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import phasor.family.Response;

/**
 * Harrell's C, as R's {@code concordance} counts it, in O(rows·log rows).
 *
 * <p>A pair counts if one row's event comes before the other's time, or at the time when the other
 * is censored. It has the product of their weights, and tied scores count as half.
 */
final class Concordance {
  private Concordance() {}

  /**
   * The part of the pairs whose earlier event has the higher score, or null if there is no pair.
   */
  static @Nullable Double of(double[] scores, Response response) {
    Ranks risks = Ranks.of(scores);
    Ranks times = Ranks.of(response.labels());
    // At each time the censored rows get the higher key, and so are passed before the events.
    long[] order = new long[scores.length];
    Arrays.setAll(order, i -> (2L * times.ranks()[i] + (response.hasEvent(i) ? 0 : 1)) << 31 | i);
    Arrays.sort(order);

    double[] later = new double[risks.count() + 1];
    double concordant = 0;
    double pairs = 0;
    for (int end = order.length, start = end; end > 0; end = start) {
      while (start > 0 && order[start - 1] >> 31 == order[end - 1] >> 31) {
        start--;
      }
      for (int at = start; at < end; at++) {
        int row = (int) (order[at] & Integer.MAX_VALUE);
        if (response.hasEvent(row)) {
          int rank = risks.ranks()[row];
          concordant += response.weight(row) * (below(later, rank) + below(later, rank + 1)) / 2;
          pairs += response.weight(row) * below(later, risks.count());
        }
      }
      for (int at = start; at < end; at++) {
        int row = (int) (order[at] & Integer.MAX_VALUE);
        for (int node = risks.ranks()[row] + 1; node < later.length; node += node & -node) {
          later[node] += response.weight(row);
        }
      }
    }
    return pairs > 0 ? concordant / pairs : null;
  }

  /** The weight that a Fenwick tree holds at the ranks below this one. */
  private static double below(double[] tree, int rank) {
    double sum = 0;
    for (int node = rank; node > 0; node -= node & -node) {
      sum += tree[node];
    }
    return sum;
  }
}
