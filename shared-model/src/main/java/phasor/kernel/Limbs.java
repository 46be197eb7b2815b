package phasor.kernel;

/**
 * A wide integer is Σ limb_k·2^(52k), with each limb in [-2^51, 2^51). A limb is exact in a double,
 * and two FMAs give the exact product of two.
 */
public final class Limbs {
  public static final int BITS = 52;

  private Limbs() {}

  /** The limb that is congruent to {@code value} modulo 2^52. */
  public static long low(long value) {
    return value << (Long.SIZE - BITS) >> (Long.SIZE - BITS);
  }

  /** What {@link #low} leaves over, divided by 2^52. */
  public static long carry(long value) {
    return (value + (1L << (BITS - 1))) >> BITS;
  }

  /** Negates {@code count} integers from {@code at} on, whose limbs are {@code plane} apart. */
  public static void negate(double[] data, int at, int plane, int count, int limbs) {
    for (int i = at; i < at + count; i++) {
      long carry = 0;
      for (int k = 0; k < limbs; k++) {
        long digit = carry - (long) data[i + k * plane];
        data[i + k * plane] = (double) low(digit);
        carry = carry(digit);
      }
    }
  }

  /** How many limbs hold {@code bits} bits. */
  public static int forBits(double bits) {
    return Math.max(1, (int) Math.ceil(bits / BITS));
  }
}
