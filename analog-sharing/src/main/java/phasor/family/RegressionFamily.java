package phasor.family;

import org.jspecify.annotations.Nullable;

/** A family with one score for each row, whose fits can have a table of inference. */
public interface RegressionFamily extends ModelFamily {
  /** What the exponential of a coefficient is called, or null if it means nothing. */
  @Nullable String ratioName();

  /** The likelihood of these rows. Its scores leave out the offsets, which it adds itself. */
  ScoreLikelihood likelihood(Response response);

  /** Akaike's criterion as R gives it for a fit of this deviance, less 2 for each coefficient. */
  default double aic(Response response, double deviance) {
    return deviance;
  }

  /** The rows' weights, with 0 for a row on which the likelihood does not depend. */
  default double[] informativeWeights(Response response) {
    return response.weightsOf(row -> true);
  }

  /** Whether the dispersion is estimated, so that tests use Student's t. Otherwise it is 1. */
  default boolean estimatesDispersion() {
    return false;
  }

  /** Whether a row's information is just its weight, whatever its score. */
  default boolean hasConstantInformation() {
    return false;
  }
}
