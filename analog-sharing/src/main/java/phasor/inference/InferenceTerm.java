package phasor.inference;

import org.jspecify.annotations.Nullable;

/**
 * One line of an {@link InferenceTable}. An aliased term has no figures, and a term of a fit that
 * did not converge has only its last estimate.
 *
 * @param statistic the estimate over its standard error
 * @param pValue two-sided
 * @param lower with {@code upper}, Wald's 95% interval
 */
public record InferenceTerm(
    String name,
    @Nullable Double estimate,
    @Nullable Double standardError,
    @Nullable Double statistic,
    @Nullable Double pValue,
    @Nullable Double lower,
    @Nullable Double upper) {
  @Override
  public String toString() {
    return "InferenceTerm";
  }
}
