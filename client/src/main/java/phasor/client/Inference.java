package phasor.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What R's {@code summary} says of a regression.
 *
 * @param distribution of the terms' statistics: "t" where the dispersion is estimated, else "z"
 * @param ratio what the exponential of an estimate is called, such as "odds ratio"; null if it
 *     means nothing
 * @param observations the rows whose weight is above 0
 * @param residualDegrees the observations less the estimates
 * @param deviance for Cox regression, −2 times the log partial likelihood
 * @param nullDeviance that of the model with no features
 * @param r2 with {@code adjustedR2}, for linear regression
 * @param test of the model against the one with no features
 */
public record Inference(
    List<Term> terms,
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
    @Nullable Test test) {
  /**
   * One line of the table. An aliased term has no figures, and a term of a fit that did not
   * converge has only its last estimate.
   *
   * @param lower with {@code upper}, Wald's 95% interval
   */
  public record Term(
      String name,
      @Nullable Double estimate,
      @Nullable Double standardError,
      @Nullable Double statistic,
      @Nullable Double pValue,
      @Nullable Double lower,
      @Nullable Double upper) {
    @Override
    public String toString() {
      return "Term";
    }
  }

  /** The test "F" or "likelihood ratio", with the number of estimates that the features add. */
  public record Test(String name, double statistic, int degrees, double pValue) {}

  /**
   * The term of this name, such as "(intercept)", "age" or "smoker=yes".
   *
   * @throws IllegalArgumentException if there is none, as for a category's first level
   */
  public Term term(String name) {
    return terms.stream()
        .filter(term -> term.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("The table has no term " + name + "."));
  }

  @Override
  public String toString() {
    return "Inference[" + terms.size() + " terms]";
  }
}
