package phasor.learn;

import java.util.List;
import phasor.plan.Refusal;

/**
 * How a model is trained.
 *
 * @param iterations exact for a fixed step, else a cap
 * @param learningRate β, for a fixed step
 * @param gradientTolerance a model has converged when no entry of its gradient is larger
 * @param l2 λ; or the candidates for it, if there are folds
 * @param folds how many folds choose λ, or 0 for none
 * @param l1 the factor of ‖w‖₁ in the objective
 * @param balanced whether rows are weighted so that every class counts the same
 */
public record TrainingOptions(
    Solver solver,
    int iterations,
    double learningRate,
    double gradientTolerance,
    List<Double> l2,
    int folds,
    boolean intercept,
    boolean standardize,
    double l1,
    boolean balanced) {
  /** What finds the weights. */
  public enum Solver {
    LBFGS,
    /** For linear regression: the normal equations. */
    DIRECT,
    GRADIENT_DESCENT,
    /** Algorithm 2. */
    ONE_ROUND;

    public boolean hasFixedStep() {
      return this == GRADIENT_DESCENT || this == ONE_ROUND;
    }
  }

  /** Past this width the Gram matrix and its inverse cost more than L-BFGS's rounds. */
  static final int MOST_DIRECT_COLUMNS = 1024;

  public TrainingOptions {
    l2 = List.copyOf(l2);
    require(iterations >= 1, "iterations must be at least 1.");
    require(learningRate > 0 && Double.isFinite(learningRate), "learningRate must be above 0.");
    require(
        gradientTolerance > 0 && Double.isFinite(gradientTolerance),
        "gradientTolerance must be above 0.");
    require(
        l2.stream().allMatch(value -> value >= 0 && value <= 1e100),
        (folds == 0 ? "l2" : "Each value in l2Grid") + " must be from 0 to 1e100.");
    require(folds == 0 || folds >= 2, "folds must be at least 2.");
    require(!l2.isEmpty(), "l2Grid is empty. List the values to try, or leave it out.");
    require(folds > 0 || l2.size() == 1, "Several values of l2 need folds to choose among them.");
    require(
        folds == 0 || solver != Solver.ONE_ROUND,
        "l2Grid needs protocol \"two-round\": in one round the parties cannot hold rows out.");
    require(l1 >= 0 && l1 <= 1e100, "l1 must be from 0 to 1e100.");
    require(
        l1 == 0 || solver == Solver.LBFGS,
        "l1 needs optimizer \"lbfgs\" and protocol \"two-round\". Leave those out.");
  }

  /** With no l1 penalty and no class weights. */
  public TrainingOptions(
      Solver solver,
      int iterations,
      double learningRate,
      double gradientTolerance,
      List<Double> l2,
      int folds,
      boolean intercept,
      boolean standardize) {
    this(
        solver,
        iterations,
        learningRate,
        gradientTolerance,
        l2,
        folds,
        intercept,
        standardize,
        0,
        false);
  }

  /** The defaults, which give scikit-learn's model on standardised columns. */
  public static TrainingOptions defaults(Labels labels, int columns) {
    boolean linear = labels.family().definition().isLeastSquares();
    Solver solver = linear && columns <= MOST_DIRECT_COLUMNS ? Solver.DIRECT : Solver.LBFGS;
    double l2 = linear ? 0 : 1.0 / labels.rows();
    return new TrainingOptions(
        solver, 1000, 0.1, 1e-6, List.of(l2), 0, labels.family().definition().hasIntercept(), true);
  }

  /**
   * Whether L-BFGS's convergence under this λ is checked against the Gram matrix. A larger penalty
   * curves the objective enough that a small gradient is always near the optimum.
   */
  boolean checksConvergence(double lambda, int columns) {
    return solver == Solver.LBFGS
        && l1 == 0
        && lambda < gradientTolerance
        && columns <= MOST_DIRECT_COLUMNS;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new Refusal(message);
    }
  }
}
