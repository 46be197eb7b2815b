package phasor.system.privacy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A complex integer. A constant, such as a root of unity, is held times 2^BITS. None of this is the
 * product's arithmetic, so that the tests do not share its mistakes.
 */
record BigComplex(BigInteger re, BigInteger im) {
  static final int BITS = 384;
  static final BigComplex ZERO = real(BigInteger.ZERO);
  static final BigComplex ONE = real(BigInteger.ONE.shiftLeft(BITS));

  private static final Map<List<Integer>, BigComplex> ROOTS = new ConcurrentHashMap<>();

  static BigComplex real(BigInteger value) {
    return new BigComplex(value, BigInteger.ZERO);
  }

  /** The value times 2^bits, cut to an integer. */
  static BigInteger scaled(double value, int bits) {
    return new BigDecimal(Math.scalb(value, bits)).toBigInteger();
  }

  /** exp(2πi·k/n). */
  static BigComplex root(int k, int n) {
    return ROOTS.computeIfAbsent(List.of(k, n), key -> byNewtonsMethod(k, n));
  }

  private static BigComplex byNewtonsMethod(int k, int n) {
    double angle = 2 * Math.PI * k / n;
    BigComplex z = new BigComplex(scaled(Math.cos(angle), BITS), scaled(Math.sin(angle), BITS));
    for (int step = 0; step < 5; step++) {
      BigComplex slope = z.power(n - 1).times(real(BigInteger.valueOf(n)));
      z = z.minus(z.power(n).minus(ONE).over(slope));
    }
    return z;
  }

  BigComplex plus(BigComplex other) {
    return new BigComplex(re.add(other.re), im.add(other.im));
  }

  BigComplex minus(BigComplex other) {
    return new BigComplex(re.subtract(other.re), im.subtract(other.im));
  }

  BigComplex times(BigComplex other) {
    return new BigComplex(
        re.multiply(other.re).subtract(im.multiply(other.im)),
        re.multiply(other.im).add(im.multiply(other.re)));
  }

  /** The product with a constant, rounded. */
  BigComplex by(BigComplex constant) {
    return times(constant).rounded(BITS);
  }

  /** The quotient by a constant. */
  BigComplex over(BigComplex constant) {
    BigInteger norm = constant.times(constant.conjugate()).re;
    BigComplex top = times(constant.conjugate());
    return new BigComplex(top.re.shiftLeft(BITS).divide(norm), top.im.shiftLeft(BITS).divide(norm));
  }

  BigComplex power(int exponent) {
    return exponent == 0 ? ONE : by(power(exponent - 1));
  }

  BigComplex conjugate() {
    return new BigComplex(re, im.negate());
  }

  /** This over 2^bits, to the nearest. */
  BigComplex rounded(int bits) {
    BigInteger half = BigInteger.ONE.shiftLeft(bits - 1);
    return new BigComplex(re.add(half).shiftRight(bits), im.add(half).shiftRight(bits));
  }

  /** Both parts over 2^bits. */
  double[] doubles(int bits) {
    return new double[] {Math.scalb(re.doubleValue(), -bits), Math.scalb(im.doubleValue(), -bits)};
  }
}
