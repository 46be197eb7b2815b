package phasor.inference;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.FDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;
import phasor.family.RegressionFamily;
import phasor.inference.NewtonSolver.Outcome;

/**
 * What R's {@code summary} says of an {@code lm}, a {@code glm} or a {@code coxph}.
 *
 * @param distribution of the terms' statistics: "t" where the dispersion is estimated, else "z"
 * @param ratio what the exponential of an estimate is called, if it means anything
 * @param observations the rows whose weight is above 0
 * @param residualDegrees the observations less the estimates
 * @param deviance for Cox regression, −2 times the log partial likelihood
 * @param nullDeviance that of the model with no features
 * @param dispersion Pearson's estimate, or 1 where the family fixes it
 * @param r2 with {@code adjustedR2}, for least squares
 */
public record InferenceTable(
    List<InferenceTerm> terms,
    String distribution,
    @Nullable String ratio,
    long observations,
    long residualDegrees,
    @Nullable Double deviance,
    @Nullable Double nullDeviance,
    @Nullable Double dispersion,
    @Nullable Double aic,
    @Nullable Double r2,
    @Nullable Double adjustedR2,
    @Nullable OverallTest test) {
  /**
   * The table of a fit that has ended. Unless it converged, there are no standard errors or tests.
   *
   * @param nullDeviance null if it is not known
   */
  public static InferenceTable of(
      NewtonSolver fit, TermBasis basis, @Nullable Double nullDeviance) {
    RegressionFamily family = fit.family();
    LikelihoodSums sums = fit.best().sums();
    long degrees = fit.observations() - fit.rank();
    double dispersion = family.estimatesDispersion() ? sums.pearson() / degrees : 1;
    boolean sound = fit.outcome() == Outcome.CONVERGED && Double.isFinite(dispersion);
    double baseline = nullDeviance == null ? Double.NaN : nullDeviance;
    double unexplained = family.isLeastSquares() ? sums.deviance() / baseline : Double.NaN;
    int added = fit.rank() - (basis.intercept() ? 1 : 0);
    return new InferenceTable(
        terms(fit, basis, sound ? dispersion : Double.NaN, degrees),
        family.estimatesDispersion() ? "t" : "z",
        family.ratioName(),
        fit.observations(),
        degrees,
        finite(sums.deviance()),
        finite(baseline),
        finite(dispersion),
        null,
        finite(1 - unexplained),
        finite(1 - unexplained * (degrees + added) / degrees),
        sound ? test(family, (baseline - sums.deviance()) / dispersion, added, degrees) : null);
  }

  /** The same table with Akaike's criterion, which needs sums that a fit does not. */
  public InferenceTable withAic(double value) {
    return new InferenceTable(
        terms,
        distribution,
        ratio,
        observations,
        residualDegrees,
        deviance,
        nullDeviance,
        dispersion,
        finite(value),
        r2,
        adjustedR2,
        test);
  }

  private static List<InferenceTerm> terms(
      NewtonSolver fit, TermBasis basis, double dispersion, long degrees) {
    ContinuousDistribution distribution =
        fit.family().estimatesDispersion()
            ? TDistribution.of(Math.max(degrees, 1))
            : NormalDistribution.of(0, 1);
    double quantile = distribution.inverseSurvivalProbability(0.025);
    double[] estimates = basis.estimates(fit.weights());
    List<InferenceTerm> terms = new ArrayList<>();
    for (int j = 0; j < estimates.length; j++) {
      double estimate = fit.aliased(j) ? Double.NaN : estimates[j];
      double error = Math.sqrt(dispersion) * length(fit.best().factor().forward(basis.rows()[j]));
      double statistic = estimate / error;
      terms.add(
          new InferenceTerm(
              basis.names().get(j),
              finite(estimate),
              fit.aliased(j) ? null : finite(error),
              finite(statistic),
              Double.isNaN(statistic) ? null : twoSided(distribution, statistic),
              finite(estimate - quantile * error),
              finite(estimate + quantile * error)));
    }
    return List.copyOf(terms);
  }

  /** From the upper tail itself: one less the distribution function would be 0 below 1e-16. */
  private static Double twoSided(ContinuousDistribution distribution, double statistic) {
    return 2 * distribution.survivalProbability(Math.abs(statistic));
  }

  private static @Nullable OverallTest test(
      RegressionFamily family, double gain, int added, long degrees) {
    if (added < 1 || !Double.isFinite(gain)) {
      return null;
    }
    double statistic = Math.max(gain, 0);
    if (family.estimatesDispersion()) {
      double tail = FDistribution.of(added, degrees).survivalProbability(statistic / added);
      return new OverallTest("F", statistic / added, added, tail);
    }
    double tail = ChiSquaredDistribution.of(added).survivalProbability(statistic);
    return new OverallTest("likelihood ratio", statistic, added, tail);
  }

  private static double length(double[] vector) {
    double length = 0;
    for (double entry : vector) {
      length = StrictMath.hypot(length, entry);
    }
    return length;
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  @Override
  public String toString() {
    return "InferenceTable of " + terms.size() + " terms";
  }
}
