package phasor.share;

import java.math.BigInteger;
import java.util.Arrays;
import phasor.kernel.Limbs;

/**
 * A matrix of integers modulo 2^(52·limbs). The master alone knows where the binary point stands.
 *
 * @param data a plane for each limb, lowest first: the real part's, then the imaginary part's
 */
public record WideMatrix(int rows, int columns, int limbs, boolean complex, double[] data)
    implements Share {
  public static final int MOST_LIMBS = 8192;

  public WideMatrix {
    if (data.length != length(rows, columns, limbs, complex)) {
      throw new IllegalArgumentException("A wide matrix needs a limb for each entry and plane.");
    }
  }

  /** A matrix of zeros. */
  public WideMatrix(int rows, int columns, int limbs, boolean complex) {
    this(rows, columns, limbs, complex, new double[length(rows, columns, limbs, complex)]);
  }

  private static int length(int rows, int columns, int limbs, boolean complex) {
    double length = (complex ? 2.0 : 1.0) * limbs * rows * columns;
    if (rows < 1 || columns < 1 || limbs < 1 || limbs > MOST_LIMBS || length >= 0x1p31 - 8) {
      throw new IllegalArgumentException(
          "A wide matrix cannot be %d × %d with %d limbs.".formatted(rows, columns, limbs));
    }
    return (int) length;
  }

  public BigInteger real(int row, int column) {
    return get(row * columns + column);
  }

  public BigInteger imaginary(int row, int column) {
    return complex ? get(limbs * size() + row * columns + column) : BigInteger.ZERO;
  }

  /** Sets an entry, modulo 2^(52·limbs). A real matrix ignores the imaginary part. */
  public void set(int row, int column, BigInteger real, BigInteger imaginary) {
    put(row * columns + column, real);
    if (complex) {
      put(limbs * size() + row * columns + column, imaginary);
    }
  }

  private BigInteger get(int at) {
    BigInteger value = BigInteger.ZERO;
    for (int k = limbs - 1; k >= 0; k--) {
      value = value.shiftLeft(Limbs.BITS).add(BigInteger.valueOf((long) data[at + k * size()]));
    }
    return value;
  }

  private void put(int at, BigInteger value) {
    long carry = 0;
    for (int k = 0; k < limbs; k++) {
      long digit = (value.longValue() & (1L << Limbs.BITS) - 1) + carry;
      data[at + k * size()] = (double) Limbs.low(digit);
      carry = Limbs.carry(digit);
      value = value.shiftRight(Limbs.BITS);
    }
  }

  @Override
  public WideMatrix with(int rows, int columns, double[] data) {
    return new WideMatrix(rows, columns, limbs, complex, data);
  }

  @Override
  public WideMatrix transposed() {
    return (WideMatrix) Share.super.transposed();
  }

  @Override
  public WideMatrix slice(int first, int count) {
    return (WideMatrix) Share.super.slice(first, count);
  }

  @Override
  public WideMatrix plus(Share other) {
    if (!sameShape(other)) {
      throw new IllegalArgumentException(other + " cannot be added to " + this + ".");
    }
    int size = size();
    double[] addend = other.data();
    double[] sum = new double[data.length];
    for (int plane = 0; plane < planes(); plane++) {
      boolean top = (plane + 1) % limbs == 0;
      for (int i = plane * size; i < (plane + 1) * size; i++) {
        long digit = (long) (data[i] + addend[i] + sum[i]);
        sum[i] = (double) Limbs.low(digit);
        if (!top) {
          sum[i + size] = (double) Limbs.carry(digit);
        }
      }
    }
    return with(rows, columns, sum);
  }

  /** The rows from {@code first} on, {@code count} of them. */
  public WideMatrix rowRange(int first, int count) {
    return with(
        count, columns, with(1, size(), data).slice(first * columns, count * columns).data());
  }

  /**
   * Sets this real matrix to factor·a + addendFactor·addends, for small factors and a real a of its
   * shape. The addends have one limb, and are read from {@code offset} on.
   */
  public void setCombination(
      int factor, WideMatrix a, int addendFactor, double[] addends, int offset) {
    int size = size();
    for (int i = 0; i < size; i++) {
      long carry = addendFactor == 0 ? 0 : addendFactor * (long) addends[offset + i];
      for (int at = i; at < data.length; at += size) {
        long digit = carry + factor * (long) a.data[at];
        data[at] = (double) Limbs.low(digit);
        carry = Limbs.carry(digit);
      }
    }
  }

  /**
   * Each part divided by 2^bits and rounded, in {@code width} limbs. It is off by at most 1/2 +
   * 2^-51, and exact where the division is.
   */
  public WideMatrix rounded(int bits, int width) {
    int dropped = bits / Limbs.BITS;
    int shift = bits % Limbs.BITS;
    int size = size();
    WideMatrix result = new WideMatrix(rows, columns, width, complex);
    for (int part = 0; part < (complex ? 2 : 1); part++) {
      int from = (part * limbs + dropped) * size;
      int to = part * width * size;
      int kept = limbs - dropped;
      if (shift == 0 && kept > 0) {
        System.arraycopy(data, from, result.data, to, Math.min(kept, width) * size);
        continue;
      }
      for (int i = 0; i < size && kept > 0; i++) {
        long digit = (long) data[from + i];
        // The limb below decides a tie, so that the value is rounded once.
        long below = dropped > 0 && data[from + i - size] < 0 ? 1 : 0;
        long carry = (digit + (1L << shift - 1) - below) >> shift;
        for (int k = 0; k < width; k++) {
          long next = k + 1 < kept ? (long) data[from + (k + 1) * size + i] : 0;
          long sum = carry + ((next & (1L << shift) - 1) << Limbs.BITS - shift);
          result.data[to + k * size + i] = (double) Limbs.low(sum);
          carry = Limbs.carry(sum) + (next >> shift);
        }
      }
    }
    return result;
  }

  /** The entries times 2^exponent, each within a relative 2^-52. */
  public FloatMatrix toDoubles(int exponent) {
    int size = size();
    double[] values = new double[complex ? 2 * size : size];
    for (int plane = 0; plane < planes(); plane++) {
      int power = plane % limbs * Limbs.BITS + exponent;
      double unit = Math.scalb(1.0, Math.min(power, Double.MAX_EXPONENT));
      int to = plane / limbs * size;
      for (int i = 0; i < size; i++) {
        values[to + i] += data[plane * size + i] * unit;
      }
    }
    return new FloatMatrix(rows, columns, complex, values);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof WideMatrix that && sameShape(that) && Arrays.equals(data, that.data);
  }

  @Override
  public int hashCode() {
    return 31 * rows + columns;
  }

  @Override
  public String toString() {
    return "a %d × %d %s matrix of %d limbs"
        .formatted(rows, columns, complex ? "complex" : "real", limbs);
  }
}
