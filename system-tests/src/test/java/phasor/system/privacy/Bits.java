package phasor.system.privacy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Looks for a bit that is set more often for one secret than for another. */
final class Bits {
  /** More bytes than any share here has. */
  private static final int BYTES = 40;

  private static final int WIDTH = Byte.SIZE * BYTES;

  private Bits() {}

  /** The numbers that have such a bit, among all that so many colluders can form. */
  static List<String> telling(View first, View second, int colluders) {
    Map<String, double[]> one = rates(first, colluders);
    Map<String, double[]> other = rates(second, colluders);
    double gap = Odds.gap(first.size(), one.size() * WIDTH);
    return one.keySet().stream()
        .filter(name -> largestDifference(one.get(name), other.get(name)) > gap)
        .toList();
  }

  static List<String> tellingHalvesApart(View view, int colluders) {
    return telling(view.firstHalf(), view.secondHalf(), colluders);
  }

  private static double largestDifference(double[] a, double[] b) {
    return IntStream.range(0, WIDTH).mapToDouble(k -> Math.abs(a[k] - b[k])).reduce(0, Math::max);
  }

  /** Each value is in two's complement, low byte first. */
  private record Part(String name, int party, List<byte[]> values) {}

  /** Each part alone; each two parts' sum, difference and xor; and the noise solved for. */
  private static Map<String, double[]> rates(View view, int colluders) {
    List<Part> parts = new ArrayList<>();
    view.shares().forEach((party, y) -> parts.addAll(parts("share " + party, party, y)));
    Map<String, double[]> rates = new LinkedHashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      Part a = parts.get(i);
      rates.put(a.name(), alone(a));
      for (Part b : parts.subList(0, i)) {
        if (colluders > 1 || a.party() == b.party()) {
          rates.putAll(combined(a, b));
        }
      }
    }
    for (List<Integer> members : view.oneSetOfEachShape(colluders)) {
      Coalition coalition = new Coalition(view, members);
      for (int j = 0; j < colluders; j++) {
        for (Part part : parts("noise " + (j + 1) + " of " + members, -1, coalition.noise(j))) {
          rates.put(part.name(), alone(part));
        }
      }
    }
    return rates;
  }

  private static List<Part> parts(String name, int party, List<BigComplex> entries) {
    return List.of(
        new Part("Re " + name, party, entries.stream().map(z -> bytes(z.re())).toList()),
        new Part("Im " + name, party, entries.stream().map(z -> bytes(z.im())).toList()));
  }

  private static byte[] bytes(BigInteger value) {
    byte[] highFirst = value.toByteArray();
    byte[] bytes = new byte[BYTES];
    for (int k = 0; k < Math.max(BYTES, highFirst.length); k++) {
      bytes[k] =
          (byte) (k < highFirst.length ? highFirst[highFirst.length - 1 - k] : highFirst[0] >> 7);
    }
    return bytes;
  }

  private static double[] alone(Part part) {
    int[] counts = new int[BYTES << 8];
    for (byte[] value : part.values()) {
      for (int k = 0; k < BYTES; k++) {
        counts[k << 8 | value[k] & 0xff]++;
      }
    }
    return bitRates(counts, part.values().size());
  }

  private static Map<String, double[]> combined(Part a, Part b) {
    int size = a.values().size();
    int[] sums = new int[BYTES << 8];
    int[] differences = new int[BYTES << 8];
    int[] xors = new int[BYTES << 8];
    for (int i = 0; i < size; i++) {
      byte[] x = a.values().get(i);
      byte[] y = b.values().get(i);
      int sum = 0;
      int difference = 0;
      for (int k = 0; k < BYTES; k++) {
        sum = (sum >> 8) + (x[k] & 0xff) + (y[k] & 0xff);
        difference = (difference >> 8) + (x[k] & 0xff) - (y[k] & 0xff);
        sums[k << 8 | sum & 0xff]++;
        differences[k << 8 | difference & 0xff]++;
        xors[k << 8 | (x[k] ^ y[k]) & 0xff]++;
      }
    }
    return Map.of(
        a.name() + " + " + b.name(), bitRates(sums, size),
        a.name() + " − " + b.name(), bitRates(differences, size),
        a.name() + " xor " + b.name(), bitRates(xors, size));
  }

  /** How often each bit is set, from how often each byte has each value. */
  private static double[] bitRates(int[] counts, int size) {
    double[] rates = new double[WIDTH];
    for (int bit = 0; bit < WIDTH; bit++) {
      int mask = 1 << (bit & 7);
      int set = 0;
      for (int octet = mask; octet < 256; octet = octet + 1 | mask) {
        set += counts[bit >> 3 << 8 | octet];
      }
      rates[bit] = (double) set / size;
    }
    return rates;
  }
}
