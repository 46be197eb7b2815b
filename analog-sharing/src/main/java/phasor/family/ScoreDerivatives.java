package phasor.family;

import org.jspecify.annotations.Nullable;

/**
 * A likelihood at some scores. Derivatives are those of half the deviance, weights included, and
 * the second derivative is the expected information, as in R.
 */
public interface ScoreDerivatives {
  /** For Cox regression, −2 times the log partial likelihood. */
  double deviance();

  /** Pearson's χ², or 0 if the family has none. */
  double pearson();

  /** The derivative by each row's score. */
  double[] slopes();

  /** The information's diagonal if the rows are independent, so that it has no other entries. */
  double @Nullable [] diagonal();

  /** The information, a matrix of rows × rows, times a vector. */
  double[] informationTimes(double[] vector);

  /** How much information all rows hold: the diagonal's sum, or the events' total weight. */
  double curvature();
}
