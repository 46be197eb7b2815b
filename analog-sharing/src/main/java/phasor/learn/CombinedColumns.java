package phasor.learn;

import org.ejml.simple.SimpleMatrix;
import phasor.matrix.ColumnScale;
import phasor.matrix.SharedMatrix;
import phasor.plan.ShareEncoding;

/**
 * The matrix [1 | Z]·basis: combinations of a column of ones and the shared columns.
 *
 * @param cancels whether a combination may be far smaller than its parts. An operand then goes as
 *     two vectors, so that its rounding does not drown the result.
 */
record CombinedColumns(SharedMatrix z, SimpleMatrix basis, boolean cancels)
    implements SharedMatrix {
  /** Any encoding carries this many bits of a vector exactly. */
  private static final int EXACT_BITS = ShareEncoding.LEAST_SECRET_BITS - 1;

  /** Combinations of these combinations. */
  CombinedColumns combined(SimpleMatrix by, boolean mayCancel) {
    return new CombinedColumns(z, basis.mult(by), cancels || mayCancel);
  }

  @Override
  public int rows() {
    return z.rows();
  }

  @Override
  public int columns() {
    return basis.getNumCols();
  }

  @Override
  public SimpleMatrix times(SimpleMatrix b) {
    SimpleMatrix all = Matrices.requireFinite(basis.mult(b));
    SimpleMatrix operand = all.rows(1, all.getNumRows());
    int count = b.getNumCols();
    if (!cancels) {
      return z.times(operand).elementOp((int i, int k, double v) -> v + all.get(0, k));
    }
    SimpleMatrix high = operand.createLike();
    for (int k = 0; k < count; k++) {
      SimpleMatrix vector = operand.getColumn(k);
      int grid = ColumnScale.exponentAbove(vector.elementMaxAbs()) - EXACT_BITS;
      high.setColumn(
          k,
          vector.elementOp(
              (int j, int c, double v) -> Math.scalb(Math.rint(Math.scalb(v, -grid)), grid)));
    }
    SimpleMatrix parts = z.times(high.concatColumns(operand.minus(high)));
    return parts
        .cols(0, count)
        .elementOp((int i, int k, double v) -> v + all.get(0, k) + parts.get(i, count + k));
  }

  @Override
  public SimpleMatrix transposeTimes(SimpleMatrix b) {
    SimpleMatrix sums = Matrices.wrap(1, b.getNumCols(), Matrices.columnSums(b));
    return basis.transpose().mult(sums.concatRows(z.transposeTimes(Matrices.requireFinite(b))));
  }

  /** Two rounds of degree 2. */
  @Override
  public SimpleMatrix gramTimes(SimpleMatrix b) {
    return transposeTimes(times(b));
  }

  @Override
  public SimpleMatrix gram() {
    return gramTimes(SimpleMatrix.identity(columns()));
  }

  @Override
  public String toString() {
    return "CombinedColumns";
  }
}
