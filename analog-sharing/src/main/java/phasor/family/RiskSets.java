package phasor.family;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Survival rows in groups, one for each time at which an event happens, latest first. A group holds
 * the rows that are at risk at its time and at no later event, so its risk set is itself and all
 * groups before it. Rows of weight 0, and those censored before the first event, are in none.
 */
final class RiskSets {
  final Response response;

  /** The row at each place. In a group the events come first, and each kind in the file's order. */
  final int[] rows;

  /** Each group's first place, and then the number of places. */
  final int[] starts;

  /** Each group's number of events. */
  final int[] events;

  RiskSets(Response response) {
    this.response = response;
    double[] times = eventTimes(response);
    int[] slots = new int[response.rows()];
    int[] next = new int[2 * times.length + 1];
    for (int i = 0; i < slots.length; i++) {
      // Adding 0 turns −0 into 0, which the search would tell apart.
      int found = Arrays.binarySearch(times, response.labels()[i] + 0.0);
      int latest = found >= 0 ? found : -found - 2;
      boolean atRisk = latest >= 0 && response.weight(i) > 0;
      slots[i] = atRisk ? 2 * (times.length - 1 - latest) + (response.hasEvent(i) ? 0 : 1) : -1;
      if (atRisk) {
        next[slots[i] + 1]++;
      }
    }
    events = IntStream.range(0, times.length).map(g -> next[2 * g + 1]).toArray();
    for (int slot = 1; slot < next.length; slot++) {
      next[slot] += next[slot - 1];
    }
    starts = IntStream.rangeClosed(0, times.length).map(g -> next[2 * g]).toArray();
    rows = new int[starts[times.length]];
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] >= 0) {
        rows[next[slots[i]]++] = i;
      }
    }
  }

  int groups() {
    return events.length;
  }

  /** The distinct times of events, in rising order. */
  private static double[] eventTimes(Response response) {
    double[] times =
        IntStream.range(0, response.rows())
            .filter(i -> response.hasEvent(i) && response.weight(i) > 0)
            .mapToDouble(i -> response.labels()[i] + 0.0)
            .sorted()
            .toArray();
    return IntStream.range(0, times.length)
        .filter(k -> k == 0 || times[k] != times[k - 1])
        .mapToDouble(k -> times[k])
        .toArray();
  }
}
