package phasor.inference;

import static phasor.inference.OrderedCholesky.dot;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import phasor.family.RegressionFamily;

/**
 * Newton's method with the expected information, one evaluation at a time: while {@link #outcome}
 * is {@code RUNNING}, {@link #accept} the sums at {@link #weights}. The same sums always lead to
 * the same weights, so a fit is resumed by giving a new solver the earlier sums again.
 */
public final class NewtonSolver {
  /** How a fit stands. */
  public enum Outcome {
    RUNNING,
    CONVERGED,
    /** The likelihood has no maximum: some weights grow without end. */
    SEPARATED,
    /** The evaluations ran out, or the first one was not finite. */
    NOT_CONVERGED
  }

  /** A column is aliased if earlier ones leave less than this of its sum of squares. */
  private static final double ALIASED = 1e-11;

  /** R's rule: a fit ends when its deviance changes by less than this part of itself. */
  private static final double SETTLED = 1e-8;

  /** A deviance that rises by less than this part of itself has only been rounded. */
  private static final double ROUNDING = 1e-10;

  /** The most that one step moves the scores, as a root mean square. */
  private static final double LONGEST_STEP = 5;

  private final RegressionFamily family;
  private final long observations;
  private final int mostEvaluations;
  private final double largestScores;
  private final double[] start;
  private double[] weights;
  private Outcome outcome = Outcome.RUNNING;
  private int evaluations;
  private double @Nullable [][] spread;
  private @Nullable Accepted first;
  private @Nullable Accepted best;
  private double precision;
  private double stepLength;

  /** Weights that lowered the deviance, and the full Newton step from them. */
  record Accepted(double[] weights, LikelihoodSums sums, OrderedCholesky factor, double[] step) {
    /** By how much the step should lower the deviance. */
    double decrement() {
      return -dot(step, sums.gradient(), step.length);
    }
  }

  /**
   * @param start the intercept-only fit. The information there decides which columns are aliased.
   * @param largestScores the fit ends as separated before its scores move further than this from
   *     the start, as a root mean square
   */
  public NewtonSolver(
      RegressionFamily family,
      long observations,
      double[] start,
      int mostEvaluations,
      double largestScores) {
    this.family = family;
    this.observations = observations;
    this.start = start.clone();
    this.weights = start.clone();
    this.mostEvaluations = mostEvaluations;
    this.largestScores = largestScores;
  }

  /**
   * A solver that starts near the optimum. The information there may already have collapsed along a
   * direction that separates, so the columns' own spread is given.
   *
   * @param spread the mean of x·xᵀ over the rows. An aliased column has 0 on its diagonal here and
   *     in every information, and starts at 0.
   * @param precision the information's relative error. Where less than that is left of a column
   *     that is not aliased, the information has collapsed.
   */
  public static NewtonSolver near(
      RegressionFamily family,
      long observations,
      double[] start,
      int mostEvaluations,
      double[][] spread,
      double precision) {
    NewtonSolver solver =
        new NewtonSolver(family, observations, start, mostEvaluations, Double.POSITIVE_INFINITY);
    solver.spread = spread;
    solver.precision = precision;
    return solver;
  }

  public Outcome outcome() {
    return outcome;
  }

  /** Where the next sums are wanted; or, once the fit has ended, its estimates. */
  public double[] weights() {
    return weights.clone();
  }

  public int evaluations() {
    return evaluations;
  }

  /** The deviance at the starting weights. */
  public double firstDeviance() {
    return Objects.requireNonNull(first).sums().deviance();
  }

  /** The deviance at the best weights so far. */
  public double deviance() {
    return best().sums().deviance();
  }

  /** Runs the fit to its end. */
  public NewtonSolver solve(Likelihood likelihood) {
    while (outcome == Outcome.RUNNING) {
      accept(likelihood.at(weights()));
    }
    return this;
  }

  /** Takes the sums at {@link #weights}, and moves on. */
  public void accept(LikelihoodSums sums) {
    if (outcome != Outcome.RUNNING) {
      throw new IllegalStateException("This fit has ended.");
    }
    evaluations++;
    Accepted previous = best;
    if (previous != null && rose(previous.sums(), sums)) {
      stepLength /= 2;
      weights = along(previous, stepLength);
    } else {
      advance(previous, sums);
    }
    if (outcome == Outcome.RUNNING && size(minus(weights, start)) > largestScores) {
      end(Outcome.SEPARATED);
    } else if (outcome == Outcome.RUNNING && evaluations >= mostEvaluations) {
      end(Outcome.NOT_CONVERGED);
    }
  }

  private boolean rose(LikelihoodSums before, LikelihoodSums now) {
    double allowed = before.deviance() + ROUNDING * Math.abs(before.deviance());
    return !now.isFinite() || (!family.isLeastSquares() && now.deviance() > allowed);
  }

  private void advance(@Nullable Accepted previous, LikelihoodSums sums) {
    OrderedCholesky factor = new OrderedCholesky(sums.information(), j -> leastPivot(sums, j));
    double[] step = minus(new double[weights.length], factor.solve(sums.gradient()));
    Accepted now = new Accepted(weights, sums, factor, step);
    best = now;
    if (first == null) {
      first = now;
    }
    if (spread == null) {
      spread = spreadOf(now);
    }
    if (!sums.isFinite()) {
      end(Outcome.NOT_CONVERGED);
    } else if (factor.rank() < rank()) {
      end(Outcome.SEPARATED);
    } else {
      judge(previous, now);
    }
  }

  private double leastPivot(LikelihoodSums sums, int column) {
    double own = sums.information()[column][column];
    if (spread == null) {
      return ALIASED * own;
    }
    if (aliased(column)) {
      return Double.POSITIVE_INFINITY;
    }
    double expected = sums.curvature() * spread[column][column];
    return Math.max(ALIASED / 1000 * own, precision * Math.max(own, expected));
  }

  private void judge(@Nullable Accepted previous, Accepted now) {
    double deviance = now.sums().deviance();
    boolean settled =
        previous != null
            && Math.abs(previous.sums().deviance() - deviance) <= SETTLED * Math.abs(deviance);
    double dispersion = family.estimatesDispersion() ? now.sums().pearson() / observations : 1;
    // A fit that is perfect but for rounding has a dispersion that no step can be small against.
    double floor = family.isLeastSquares() ? Double.MIN_NORMAL : 1e-12;
    // The square of the step's length in standard errors.
    double distance = now.decrement() / Math.max(dispersion, floor);
    boolean close = distance <= (settled ? 1e-8 : 1e-12);
    // Under separation a step gains nothing, and still moves some rows' scores by about 1.
    double movement = family.isLeastSquares() ? 0 : size(now.step()) * Math.sqrt(observations);
    if (family.isLeastSquares() ? close || evaluations > 2 : close && movement < 0.1) {
      weights = along(now, 1);
      outcome = Outcome.CONVERGED;
    } else if (distance <= 1e-8 && movement > 0.5) {
      end(Outcome.SEPARATED);
    } else {
      stepLength = family.isLeastSquares() ? 1 : Math.min(1, LONGEST_STEP / size(now.step()));
      weights = along(now, stepLength);
    }
  }

  private void end(Outcome how) {
    outcome = how;
    weights = best().weights();
  }

  RegressionFamily family() {
    return family;
  }

  long observations() {
    return observations;
  }

  Accepted best() {
    return Objects.requireNonNull(best, "No sums have been accepted.");
  }

  /** Whether earlier columns explain this one, so that it has no estimate. */
  public boolean aliased(int column) {
    return !(Objects.requireNonNull(spread)[column][column] > 0);
  }

  /** How many weights are estimated. */
  public int rank() {
    int rank = 0;
    for (int j = 0; j < weights.length; j++) {
      rank += aliased(j) ? 0 : 1;
    }
    return rank;
  }

  private static double[][] spreadOf(Accepted point) {
    int count = point.step().length;
    double[][] spread = new double[count][count];
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) {
        boolean kept = !point.factor().dropped(j) && !point.factor().dropped(k);
        spread[j][k] = kept ? point.sums().information()[j][k] / point.sums().curvature() : 0;
      }
    }
    return spread;
  }

  /** The root mean square of the scores that some weights give. */
  private double size(double[] direction) {
    double[][] moments = Objects.requireNonNull(spread);
    double square = 0;
    for (int j = 0; j < direction.length; j++) {
      square += direction[j] * dot(moments[j], direction, direction.length);
    }
    return Math.sqrt(Math.max(square, 0));
  }

  private static double[] along(Accepted from, double length) {
    double[] point = from.weights().clone();
    for (int j = 0; j < point.length; j++) {
      point[j] += length * from.step()[j];
    }
    return point;
  }

  private static double[] minus(double[] a, double[] b) {
    double[] difference = a.clone();
    for (int j = 0; j < a.length; j++) {
      difference[j] -= b[j];
    }
    return difference;
  }
}
