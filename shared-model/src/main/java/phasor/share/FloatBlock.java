package phasor.share;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;

/** A block of a float64 share, on EJML's complex matrices. No transpose here conjugates. */
record FloatBlock(ZMatrixRMaj x) implements Block {
  @Override
  public int rows() {
    return x.numRows;
  }

  @Override
  public int columns() {
    return x.numCols;
  }

  @Override
  public long bytes() {
    return (long) Double.BYTES * x.data.length;
  }

  @Override
  public Block part(SharePart part) {
    if (part != SharePart.WHOLE) {
      throw new IllegalArgumentException("Only a wide share can be used one part at a time.");
    }
    return this;
  }

  @Override
  public Share evaluate(Operation operation, Share operand, int limbs, boolean complex) {
    if (!(operand instanceof FloatMatrix doubles)) {
      throw new IllegalArgumentException(
          "The share is float64, so the operand must be float64 too.");
    }
    ZMatrixRMaj b = doubles.toEjml();
    ZMatrixRMaj result =
        switch (operation) {
          case TIMES -> times(b);
          case TRANSPOSE_TIMES -> product(b, x);
          case GRAM_TIMES -> product(times(b), x);
          case GRAM -> gram(b);
          case WEIGHTED_GRAM -> product(weighted(b), x);
          case POLYNOMIAL -> polynomial(b);
        };
    return FloatMatrix.of(result, complex);
  }

  private ZMatrixRMaj times(ZMatrixRMaj vectors) {
    return transposed(product(x, transposed(vectors)));
  }

  private ZMatrixRMaj gram(ZMatrixRMaj factor) {
    ZMatrixRMaj gram = product(transposed(x), x);
    CommonOps_ZDRM.scale(factor.getReal(0, 0), factor.getImag(0, 0), gram);
    return gram;
  }

  /** Xᵀ·diag(d). */
  private ZMatrixRMaj weighted(ZMatrixRMaj d) {
    ZMatrixRMaj weighted = transposed(x);
    for (int at = 0; at < weighted.data.length; at += 2) {
      int row = at % (2 * x.numRows);
      double re = weighted.data[at];
      double im = weighted.data[at + 1];
      weighted.data[at] = re * d.data[row] - im * d.data[row + 1];
      weighted.data[at + 1] = re * d.data[row + 1] + im * d.data[row];
    }
    return weighted;
  }

  /** Horner's rule. */
  private ZMatrixRMaj polynomial(ZMatrixRMaj coefficients) {
    ZMatrixRMaj result = new ZMatrixRMaj(x.numRows, x.numCols);
    for (int k = coefficients.numCols - 1; k >= 0; k--) {
      for (int i = 0; i < x.data.length; i += 2) {
        double re = result.data[i];
        double im = result.data[i + 1];
        result.data[i] = re * x.data[i] - im * x.data[i + 1] + coefficients.getReal(0, k);
        result.data[i + 1] = re * x.data[i + 1] + im * x.data[i] + coefficients.getImag(0, k);
      }
    }
    return result;
  }

  private static ZMatrixRMaj product(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj product = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, product);
    return product;
  }

  private static ZMatrixRMaj transposed(ZMatrixRMaj a) {
    return CommonOps_ZDRM.transpose(a, null);
  }

  @Override
  public String toString() {
    return "a %d × %d float64 block".formatted(rows(), columns());
  }
}
