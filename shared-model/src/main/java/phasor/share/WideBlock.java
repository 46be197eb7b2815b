package phasor.share;

import static phasor.share.WideProducts.Part.COMPLEX;
import static phasor.share.WideProducts.Part.REAL;

import java.math.BigInteger;
import phasor.kernel.Limbs;
import phasor.share.WideProducts.Part;

/** A block of a wide share. Nothing here rounds. */
record WideBlock(WidePlanes stored, boolean transposed, WideProducts products) implements Block {
  /** Rows shorter than this waste the vector lanes. */
  private static final int NARROW = 256;

  static WideBlock of(WideMatrix share, WideProducts products) {
    boolean tall = share.columns() < NARROW && share.rows() > share.columns();
    return new WideBlock(WidePlanes.of(tall ? share.transposed() : share), tall, products);
  }

  @Override
  public int rows() {
    return transposed ? stored.columns() : stored.rows();
  }

  @Override
  public int columns() {
    return transposed ? stored.rows() : stored.columns();
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * stored.limbs() * stored.size() * (stored.complex() ? 2 : 1);
  }

  @Override
  public Block part(SharePart part) {
    return new WideBlock(stored.part(part), transposed, products);
  }

  @Override
  public Share evaluate(Operation operation, Share operand, int limbs, boolean complex) {
    if (!(operand instanceof WideMatrix b)) {
      throw new IllegalArgumentException("The share is wide, so the operand must be wide too.");
    }
    Part part = complex ? COMPLEX : REAL;
    return switch (operation) {
      case TIMES -> times(b, limbs, part);
      case TRANSPOSE_TIMES -> transposeTimes(b, limbs, part, false);
      case GRAM_TIMES -> transposeTimes(times(b, width(b, limbs), COMPLEX), limbs, part, false);
      case GRAM -> transposeTimes(scaledColumns(b, width(b, limbs)), limbs, part, true);
      case WEIGHTED_GRAM -> transposeTimes(weighted(b, width(b, limbs)), limbs, part, true);
      case POLYNOMIAL -> polynomial(b, limbs, complex);
    };
  }

  /** Enough limbs for a product with b: those wanted, or else all that it can fill. */
  private int width(WideMatrix b, int limbs) {
    return Math.min(limbs, stored.limbs() + b.limbs() + 1);
  }

  private WideMatrix times(WideMatrix vectors, int limbs, Part part) {
    return products.product(vectors, stored, !transposed, limbs, part, false);
  }

  private WideMatrix transposeTimes(WideMatrix vectors, int limbs, Part part, boolean upper) {
    return products.product(vectors, stored, transposed, limbs, part, upper);
  }

  /** b·Xᵀ. */
  private WideMatrix scaledColumns(WideMatrix b, int limbs) {
    Part part = b.complex() || stored.complex() ? COMPLEX : REAL;
    WideMatrix scaled = products.product(b, stored.flat(), false, limbs, part, false);
    scaled = scaled.with(stored.rows(), stored.columns(), scaled.data());
    return transposed ? scaled : scaled.transposed();
  }

  /** Xᵀ·diag(d). */
  private WideMatrix weighted(WideMatrix d, int limbs) {
    return products.scaleColumns(
        transposed ? stored.matrix() : stored.matrix().transposed(), d, limbs, COMPLEX);
  }

  /** Horner's rule. */
  private WideMatrix polynomial(WideMatrix coefficients, int limbs, boolean complex) {
    WideMatrix x = transposed ? stored.matrix().transposed() : stored.matrix();
    WideMatrix result = new WideMatrix(x.rows(), x.columns(), limbs, complex);
    BigInteger mask = BigInteger.ONE.shiftLeft(Limbs.BITS * limbs).subtract(BigInteger.ONE);
    int degree = coefficients.columns() - 1;
    BigInteger[][] a = new BigInteger[degree + 1][];
    for (int k = 0; k <= degree; k++) {
      a[k] = new BigInteger[] {coefficients.real(0, k), coefficients.imaginary(0, k)};
    }
    for (int i = 0; i < x.rows(); i++) {
      for (int j = 0; j < x.columns(); j++) {
        BigInteger xRe = x.real(i, j);
        BigInteger xIm = x.imaginary(i, j);
        BigInteger re = a[degree][0];
        BigInteger im = a[degree][1];
        for (int k = degree - 1; k >= 0; k--) {
          BigInteger next = re.multiply(xRe).subtract(im.multiply(xIm)).add(a[k][0]).and(mask);
          im = re.multiply(xIm).add(im.multiply(xRe)).add(a[k][1]).and(mask);
          re = next;
        }
        result.set(i, j, re, im);
      }
    }
    return result;
  }
}
