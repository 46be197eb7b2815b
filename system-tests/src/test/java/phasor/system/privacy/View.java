package phasor.system.privacy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import phasor.share.Share;
import phasor.share.WideMatrix;

/**
 * What the parties received of one list of secrets.
 *
 * @param points N
 * @param shares the entries that the party at each point received
 * @param weighted whether each was multiplied by its party's decoding weight, as vectors are
 */
record View(int points, SortedMap<Integer, List<BigComplex>> shares, boolean weighted) {
  /** No float64 share has a bit below this one. */
  private static final int FLOAT_GRID = 64;

  /** A frame's entries, row after row, as integers on its grid. */
  static List<BigComplex> entries(Share share) {
    int columns = share.columns();
    return IntStream.range(0, share.size())
        .mapToObj(
            i ->
                share instanceof WideMatrix wide
                    ? new BigComplex(
                        wide.real(i / columns, i % columns),
                        wide.imaginary(i / columns, i % columns))
                    : new BigComplex(
                        BigComplex.scaled(share.data()[i], FLOAT_GRID),
                        BigComplex.scaled(share.data()[share.size() + i], FLOAT_GRID)))
        .toList();
  }

  int size() {
    return shares.get(shares.firstKey()).size();
  }

  View firstHalf() {
    return part(0, size() / 2);
  }

  View secondHalf() {
    return part(size() / 2, size());
  }

  View part(int from, int to) {
    SortedMap<Integer, List<BigComplex>> part = new TreeMap<>();
    shares.forEach((point, entries) -> part.put(point, entries.subList(from, to)));
    return new View(points, part, weighted);
  }

  /** Every set of so many of the parties. */
  List<List<Integer>> sets(int size) {
    return IntStream.range(0, 1 << points)
        .filter(mask -> Integer.bitCount(mask) == size)
        .mapToObj(mask -> shares.keySet().stream().filter(p -> (mask >> p & 1) == 1).toList())
        .filter(set -> set.size() == size)
        .toList();
  }

  /** Turning a coalition about the circle only turns the noise. The last of each kind is kept. */
  List<List<Integer>> oneSetOfEachShape(int size) {
    Map<Integer, List<Integer>> byShape = new TreeMap<>();
    for (List<Integer> set : sets(size)) {
      byShape.put(set.stream().mapToInt(turn -> turned(set, turn)).min().orElseThrow(), set);
    }
    return List.copyOf(byShape.values());
  }

  private int turned(List<Integer> set, int turn) {
    return set.stream().mapToInt(point -> 1 << Math.floorMod(point - turn, points)).sum();
  }

  /** The polynomial through these parties' shares, at 0. */
  List<BigComplex> interpolated(List<Integer> set) {
    List<BigComplex> factors = set.stream().map(p -> basis(set, p).get(0).over(weight(p))).toList();
    return IntStream.range(0, size())
        .mapToObj(i -> sum(set, factors, i).rounded(BigComplex.BITS))
        .toList();
  }

  /** Σ factor·share for one entry, times 2^BITS. */
  BigComplex sum(List<Integer> set, List<BigComplex> factors, int entry) {
    BigComplex sum = BigComplex.ZERO;
    for (int a = 0; a < set.size(); a++) {
      sum = sum.plus(factors.get(a).times(shares.get(set.get(a)).get(entry)));
    }
    return sum;
  }

  BigComplex weight(int point) {
    return weighted ? basis(shares.keySet(), point).get(0) : BigComplex.ONE;
  }

  /** The coefficients of Lagrange's polynomial that is 1 at this point and 0 at the others. */
  List<BigComplex> basis(Collection<Integer> set, int point) {
    List<BigComplex> product = new ArrayList<>(Arrays.asList(BigComplex.ONE));
    for (int other : set) {
      if (other != point) {
        BigComplex root = BigComplex.root(other, points);
        BigComplex distance = BigComplex.root(point, points).minus(root);
        product.add(0, BigComplex.ZERO);
        for (int j = 0; j < product.size(); j++) {
          BigComplex next = j + 1 < product.size() ? product.get(j + 1) : BigComplex.ZERO;
          product.set(j, product.get(j).minus(next.by(root)).over(distance));
        }
      }
    }
    return product;
  }
}
