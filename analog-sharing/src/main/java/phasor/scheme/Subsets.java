package phasor.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists subsets of parties. */
public final class Subsets {
  private Subsets() {}

  /** Every subset of this size, each in the list's order. */
  public static List<List<Integer>> of(List<Integer> points, int size) {
    if (size == 0) {
      return List.of(List.of());
    }
    List<List<Integer>> subsets = new ArrayList<>();
    for (int last = size - 1; last < points.size(); last++) {
      for (List<Integer> others : of(points.subList(0, last), size - 1)) {
        subsets.add(Stream.concat(others.stream(), Stream.of(points.get(last))).toList());
      }
    }
    return subsets;
  }
}
