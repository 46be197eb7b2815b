package phasor.learn;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.ejml.simple.SimpleMatrix;

/**
 * An objective's Hessian as the Gram matrix gives it, with the loss's curvature taken as the same
 * in every row. It tells a small gradient near the optimum from one in a long flat valley, such as
 * a year makes with its square and its cube.
 */
final class GramPreconditioner implements Preconditioner {
  private final LinearSolverDense<DMatrixRMaj> cholesky;

  /**
   * @param meanGram AᵀA/m, with entry i, j wrong by at most errors[i]·errors[j]
   */
  GramPreconditioner(SimpleMatrix meanGram, double[] errors, Objective objective) {
    int size = errors.length;
    double curvature = objective.labels().curvature();
    // The errors cannot take more than this from any eigenvalue, so the sum is positive definite.
    double[] margins = Arrays.stream(errors).map(e -> size * (e * e + 0x1p-48)).toArray();
    SimpleMatrix hessian =
        meanGram
            .plus(SimpleMatrix.diag(margins))
            .scale(curvature)
            .plus(SimpleMatrix.diag(objective.penalty()));
    cholesky = LinearSolverFactory_DDRM.chol(size);
    if (!cholesky.setA(hessian.getDDRM())) {
      throw new IllegalStateException("A Gram matrix is wrong by more than its error bound.");
    }
  }

  @Override
  public SimpleMatrix solve(SimpleMatrix gradient) {
    SimpleMatrix solution = gradient.createLike();
    cholesky.solve(gradient.getDDRM().copy(), solution.getDDRM());
    return solution;
  }

  @Override
  public double remainingFall(SimpleMatrix gradient) {
    return Matrices.dot(gradient, solve(gradient)) / 2;
  }
}
