package phasor.system.privacy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import phasor.plan.Noise;

/** Dealers that each make one mistake. A test that does not catch them proves nothing. */
enum Leaky {
  /** As Algorithm 2 is printed. */
  REAL_NOISE,
  /** σ·nextGaussian(), with zeros below its 53 bits. */
  DOUBLE_GAUSSIAN,
  /** Noise on the shares' own grid. */
  NO_GUARD_BITS;

  private static final int GUARD_BITS = 96;

  /** Every party's shares of the secrets, on a grid of so many fraction bits. */
  View deal(Noise noise, int gridBits, double[] secrets) {
    Random random = new Random(1);
    int guard = this == NO_GUARD_BITS ? 0 : GUARD_BITS;
    double deviation = noise.ratio() / Math.sqrt((this == REAL_NOISE ? 1 : 2) * noise.colluders());
    List<BigComplex> roots =
        IntStream.range(0, noise.points())
            .mapToObj(k -> BigComplex.root(k, noise.points()))
            .toList();
    SortedMap<Integer, List<BigComplex>> shares = new TreeMap<>();
    for (double secret : secrets) {
      List<BigComplex> n = new ArrayList<>();
      for (int j = 0; j < noise.colluders(); j++) {
        BigInteger re = draw(random, deviation, gridBits + guard);
        n.add(
            this == REAL_NOISE
                ? BigComplex.real(re)
                : new BigComplex(re, draw(random, deviation, gridBits + guard)));
      }
      for (int point = 0; point < noise.points(); point++) {
        BigComplex y =
            BigComplex.real(BigComplex.scaled(secret, gridBits).shiftLeft(guard + BigComplex.BITS));
        for (int j = 0; j < n.size(); j++) {
          y = y.plus(n.get(j).times(roots.get(point * (j + 1) % noise.points())));
        }
        shares
            .computeIfAbsent(point, p -> new ArrayList<>())
            .add(y.rounded(guard + BigComplex.BITS));
      }
    }
    return new View(noise.points(), shares, false);
  }

  private BigInteger draw(Random random, double deviation, int bits) {
    BigInteger coarse = BigComplex.scaled(deviation * random.nextGaussian(), bits);
    int fine = Math.getExponent(deviation) + bits - 20;
    return this == DOUBLE_GAUSSIAN ? coarse : coarse.add(new BigInteger(fine, random));
  }
}
