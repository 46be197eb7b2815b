package phasor.scheme;

import static phasor.share.WideProducts.Part.REAL;

import java.math.BigInteger;
import phasor.kernel.Kernel;
import phasor.share.WideMatrix;
import phasor.share.WideProducts;

/**
 * Real vectors in fixed point, one in each row, and how far an entry may be from the exact one.
 *
 * @param largest no entry of the exact vectors is larger
 * @param error 0 where the arithmetic is exact
 */
record BoundedVectors(WideMatrix value, int bits, double largest, double error) {
  /**
   * The checks are too little work to repay compiling the vector kernel, which until then is many
   * times slower than its scalar twin.
   */
  static final WideProducts PRODUCTS = new WideProducts(Kernel.scalar());

  /** Entries weighted at a time, so that the wide products take little memory. */
  private static final int RUN = 1 << 14;

  static BoundedVectors ofSecrets(WideMatrix secrets, int bits) {
    return new BoundedVectors(secrets, bits, 1, 0);
  }

  /** The dot product of each of these vectors with the other's one, as one vector. */
  BoundedVectors dot(BoundedVectors other) {
    int limbs = value.limbs() + other.value.limbs() + 1;
    int length = value.columns();
    return new BoundedVectors(
        PRODUCTS.timesTransposed(other.value, value, limbs, REAL),
        bits + other.bits,
        length * largest * other.largest,
        length * (error * (other.largest + other.error) + other.error * largest));
  }

  /** Σ d_i·x_i² over this one vector x, for exact weights d. */
  BoundedVectors weightedSquares(BoundedVectors d) {
    int length = value.columns();
    int limbs = value.limbs() + d.value.limbs();
    WideMatrix sum = new WideMatrix(1, 1, limbs + value.limbs() + 1, false);
    for (int from = 0; from < length; from += RUN) {
      int count = Math.min(RUN, length - from);
      WideMatrix x = value.slice(from, count);
      WideMatrix weighted = PRODUCTS.scaleColumns(x, d.value.slice(from, count), limbs, REAL);
      sum = sum.plus(PRODUCTS.timesTransposed(weighted, x, sum.limbs(), REAL));
    }
    double terms = length * d.largest;
    return new BoundedVectors(
        sum, 2 * bits + d.bits, terms * largest * largest, terms * error * (2 * largest + error));
  }

  /** Whether both can stand for one exact vector. */
  boolean agreesWith(BoundedVectors other) {
    int common = Math.max(bits, other.bits);
    double allowed = Math.scalb(1.001 * (error + other.error), common);
    for (int j = 0; j < value.columns(); j++) {
      BigInteger mine = value.real(0, j).shiftLeft(common - bits);
      BigInteger theirs = other.value.real(0, j).shiftLeft(common - other.bits);
      if (mine.subtract(theirs).abs().doubleValue() > allowed) {
        return false;
      }
    }
    return true;
  }

  double[] doubles() {
    return value.toDoubles(-bits).data();
  }
}
