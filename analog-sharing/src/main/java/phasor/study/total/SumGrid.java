package phasor.study.total;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Random;

/**
 * Sums as wide integers on one fixed grid, so that nobody declares a range and no digit is shared
 * apart from the others.
 */
final class SumGrid {
  /** A sum is a multiple of 2^−160. */
  static final int FRACTION_BITS = 160;

  /** The secrets' range r is 2^192, which is this many steps of the grid. */
  static final int RANGE_BITS = 192 + FRACTION_BITS;

  /** A true sum is below this, and so 2^64 times smaller than the range. */
  private static final double LARGEST_SUM = 0x1p128;

  /** No total of 64 true sums is as large. */
  private static final double LARGEST_TOTAL = 0x1p135;

  private static final BigDecimal UNIT = new BigDecimal(BigInteger.ONE.shiftLeft(FRACTION_BITS));

  private SumGrid() {}

  /**
   * A sum that is NaN or too large is <i>withheld</i>: a random number from all of the range takes
   * its place. That hides the other owners' part of the total, and nobody can tell who did it.
   */
  static BigInteger encode(double sum, Random random) {
    if (!(Math.abs(sum) < LARGEST_SUM)) {
      return centredUniform(RANGE_BITS + 1, random);
    }
    BigInteger exact =
        new BigDecimal(sum).multiply(UNIT).setScale(0, RoundingMode.HALF_EVEN).toBigInteger();
    int lastBit = Math.getExponent(sum) - 52 + FRACTION_BITS;
    if (lastBit <= 0 || (sum == Math.rint(sum) && Math.abs(sum) < 0x1p53)) {
      return exact;
    }
    // Totals are exact, so the zeros below a double's last bit would show the size and the low
    // digits of the smallest owner's sum. Whole numbers all end at the same bit, and show nothing.
    return exact.add(centredUniform(lastBit, random));
  }

  /** NaN if an owner withheld its part. That is missed once in 2^57 times. */
  static double decode(BigInteger total) {
    double value = Math.scalb(total.doubleValue(), -FRACTION_BITS);
    return Math.abs(value) < LARGEST_TOTAL ? value : Double.NaN;
  }

  private static BigInteger centredUniform(int bits, Random random) {
    return new BigInteger(bits, random).subtract(BigInteger.ONE.shiftLeft(bits - 1));
  }
}
