package phasor.scheme;

import static phasor.share.WideProducts.Part.REAL;

import java.math.BigInteger;
import phasor.share.WideMatrix;
import phasor.share.WideProducts;

/**
 * Real vectors in fixed point, one in each row, and how far an entry may be from the exact one.
 *
 * @param largest no entry of the exact vectors is larger
 * @param error 0 where the arithmetic is exact
 */
record BoundedVectors(WideMatrix value, int bits, double largest, double error) {
  static BoundedVectors ofSecrets(WideMatrix secrets, int bits) {
    return new BoundedVectors(secrets, bits, 1, 0);
  }

  /** The dot product of each of these vectors with the other's one, as one vector. */
  BoundedVectors dot(BoundedVectors other) {
    int limbs = value.limbs() + other.value.limbs() + 1;
    int length = value.columns();
    return new BoundedVectors(
        WideProducts.fastest().timesTransposed(other.value, value, limbs, REAL),
        bits + other.bits,
        length * largest * other.largest,
        length * (error * (other.largest + other.error) + other.error * largest));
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
