package phasor.learn;

import java.util.Arrays;

/**
 * The place of each of some values among the distinct ones, from 0 for the least.
 *
 * @param count how many are distinct
 */
record Ranks(int[] ranks, int count) {
  static Ranks of(double[] values) {
    // Adding 0 turns −0 into 0, which the search would tell apart.
    double[] sorted = Arrays.stream(values).map(value -> value + 0.0).toArray();
    Arrays.sort(sorted);
    int count = 0;
    for (double value : sorted) {
      if (count == 0 || value != sorted[count - 1]) {
        sorted[count++] = value;
      }
    }
    int[] ranks = new int[values.length];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = Arrays.binarySearch(sorted, 0, count, values[i] + 0.0);
    }
    return new Ranks(ranks, count);
  }

  @Override
  public String toString() {
    return "Ranks";
  }
}
