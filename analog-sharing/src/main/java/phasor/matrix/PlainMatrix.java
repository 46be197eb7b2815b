package phasor.matrix;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;

/** The plaintext twin of a shared matrix, to compare results with. It hides nothing. */
public final class PlainMatrix implements SharedMatrix {
  private final SimpleMatrix x;

  public PlainMatrix(SimpleMatrix x) {
    this.x = x;
  }

  @Override
  public int rows() {
    return x.getNumRows();
  }

  @Override
  public int columns() {
    return x.getNumCols();
  }

  @Override
  public SimpleMatrix times(SimpleMatrix b) {
    return x.mult(b);
  }

  @Override
  public SimpleMatrix transposeTimes(SimpleMatrix b) {
    DMatrixRMaj product = new DMatrixRMaj(columns(), b.getNumCols());
    return SimpleMatrix.wrap(CommonOps_DDRM.multTransA(x.getDDRM(), b.getDDRM(), product));
  }

  @Override
  public SimpleMatrix gramTimes(SimpleMatrix b) {
    return transposeTimes(times(b));
  }

  @Override
  public SimpleMatrix gram() {
    return transposeTimes(x);
  }

  @Override
  public Optional<SimpleMatrix> weightedGram(double[] d) {
    return Optional.of(transposeTimes(x.elementOp((int i, int j, double value) -> d[i] * value)));
  }
}
