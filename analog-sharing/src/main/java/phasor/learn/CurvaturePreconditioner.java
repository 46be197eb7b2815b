package phasor.learn;

import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ejml.simple.SimpleMatrix;

/**
 * An objective's Hessian near a run's weights. For each score of a row it is S·C·S, on columns that
 * are centred on that score's {@link CurvatureSketch#means}. S² is the sketched diagonal, and C the
 * correlation of the columns over all rows.
 */
final class CurvaturePreconditioner implements Preconditioner {
  /** The part of C that is the identity, since the rows with curvature correlate otherwise. */
  private static final double SHRINKAGE = 0.1;

  private final SimpleMatrix means;
  private final SimpleMatrix scales;
  private final UnaryOperator<SimpleMatrix> decorrelate;

  /**
   * @param decorrelate from {@link #decorrelator}
   */
  CurvaturePreconditioner(
      OptimizerState run, CurvatureSketch sketch, UnaryOperator<SimpleMatrix> decorrelate) {
    this.decorrelate = decorrelate;
    means = sketch.means();
    double[] penalty = run.objective.penalty();
    // Where the loss is flat now, a long step soon meets a steep wall. Undamped, such columns cut
    // every line search short. The damping fades with the gradient.
    double damping = run.gradient.elementMaxAbs();
    scales =
        sketch
            .spreads()
            .elementOp((int j, int k, double spread) -> Math.sqrt(spread + penalty[j] + damping));
  }

  /** Multiplies by C⁻¹. If the arithmetic's errors leave C indefinite, it changes nothing. */
  static UnaryOperator<SimpleMatrix> decorrelator(SimpleMatrix gram) {
    SimpleMatrix correlation =
        gram.elementOp(
            (int i, int j, double product) -> {
              if (i == j) {
                return 1;
              }
              boolean vary = gram.get(i, i) > 0 && gram.get(j, j) > 0;
              return vary
                  ? (1 - SHRINKAGE) * product / Math.sqrt(gram.get(i, i) * gram.get(j, j))
                  : 0;
            });
    LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(gram.getNumRows());
    if (!cholesky.setA(correlation.getDDRM())) {
      return UnaryOperator.identity();
    }
    return vectors -> {
      SimpleMatrix solution = vectors.createLike();
      cholesky.solve(vectors.getDDRM().copy(), solution.getDDRM());
      return solution;
    };
  }

  @Override
  public SimpleMatrix solve(SimpleMatrix gradient) {
    SimpleMatrix slopes = withoutCommonShift(gradient);
    int last = slopes.getNumRows() - 1;
    SimpleMatrix centred =
        slopes.elementOp(
            (int j, int k, double slope) -> slope - means.get(j, k) * slopes.get(last, k));
    SimpleMatrix step = decorrelate.apply(centred.elementDiv(scales)).elementDiv(scales);
    double[] shifts = Matrices.columnSums(step.elementMult(means));
    for (int k = 0; k < shifts.length; k++) {
      step.set(last, k, step.get(last, k) - shifts[k]);
    }
    return withoutCommonShift(step);
  }

  /** Softmax ignores what all classes share, and only a weak penalty would take it out again. */
  private static SimpleMatrix withoutCommonShift(SimpleMatrix weights) {
    int classes = weights.getNumCols();
    if (classes == 1) {
      return weights;
    }
    SimpleMatrix sums = weights.mult(SimpleMatrix.ones(classes, 1));
    return weights.elementOp((int j, int k, double weight) -> weight - sums.get(j) / classes);
  }
}
