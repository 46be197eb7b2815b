package phasor.noise;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * A Gaussian on the integers, drawn from an integer table. Sixteen random bits nearly always decide
 * the cell; otherwise more are drawn, enough to reach the last cell with its true odds.
 */
public final class GaussianCells {
  static final int PREFIX_BITS = 16;
  private static final short UNDECIDED = Short.MIN_VALUE;

  private final int last;
  private final int extraBytes;

  /** Where each cell ends among the integers of all the bits. */
  private final BigInteger[] ends;

  private final short[] byPrefix = new short[1 << PREFIX_BITS];

  public GaussianCells(double deviation, double truncation) {
    last = (int) Math.ceil(truncation * deviation);
    extraBytes =
        16 * (int) Math.ceil((0.5 * (truncation + 1) * (truncation + 1) * 1.45 + 48) / 128);
    int extraBits = Byte.SIZE * extraBytes;
    BigDecimal scale = new BigDecimal(BigInteger.ONE.shiftLeft(PREFIX_BITS + extraBits));
    ends = new BigInteger[2 * last + 1];
    BigInteger total = BigInteger.ZERO;
    for (int k = -last; k <= last; k++) {
      double weight = StrictMath.exp(-0.5 * k * k / (deviation * deviation));
      total = total.add(new BigDecimal(weight).multiply(scale).toBigInteger());
      ends[k + last] = total;
    }
    Arrays.fill(byPrefix, UNDECIDED);
    int from = 0;
    for (int i = 0; i < ends.length; i++) {
      ends[i] = ends[i].shiftLeft(PREFIX_BITS + extraBits).divide(total);
      int to = ends[i].shiftRight(extraBits).intValueExact();
      if (from < to) {
        Arrays.fill(byPrefix, from, to, (short) (i - last));
      }
      from = to + 1;
    }
  }

  int draw(int prefix, Keystream more) {
    short cell = byPrefix[prefix];
    return cell != UNDECIDED ? cell : refine(prefix, more);
  }

  private int refine(int prefix, Keystream more) {
    byte[] extra = new byte[extraBytes];
    more.fill(extra, extraBytes);
    BigInteger point =
        BigInteger.valueOf(prefix).shiftLeft(Byte.SIZE * extraBytes).or(new BigInteger(1, extra));
    int found = Arrays.binarySearch(ends, point);
    return (found >= 0 ? found + 1 : -found - 1) - last;
  }

  /** Each cell's probability, from the lowest cell up. */
  public double[] probabilities() {
    double[] odds = new double[ends.length];
    Arrays.setAll(
        odds,
        i ->
            Math.scalb(
                ends[i].subtract(i == 0 ? BigInteger.ZERO : ends[i - 1]).doubleValue(),
                -PREFIX_BITS - Byte.SIZE * extraBytes));
    return odds;
  }
}
