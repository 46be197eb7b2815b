package phasor.family;

import org.jspecify.annotations.Nullable;

/** Two classes, numbered 0 and 1: R's {@code binomial}. */
public final class LogisticFamily implements GlmFamily {
  @Override
  public String name() {
    return "logistic";
  }

  @Override
  public String ratioName() {
    return "odds ratio";
  }

  @Override
  public @Nullable String labelRequirement(double label) {
    return label == 0 || label == 1 ? null : "one of two classes";
  }

  @Override
  public double link(double mean) {
    return StrictMath.log(mean / (1 - mean));
  }

  @Override
  public void evaluate(double score, double label, RowTerms terms) {
    double sign = 1 - 2 * label;
    double wrongness = sign * score;
    double odds = StrictMath.exp(-Math.abs(wrongness));
    terms.slope = sign * (wrongness > 0 ? 1 : odds) / (1 + odds);
    terms.information = odds / ((1 + odds) * (1 + odds));
    terms.deviance = 2 * (Math.max(wrongness, 0) + StrictMath.log1p(odds));
    terms.pearson = wrongness > 0 ? 1 / Math.max(odds, 1e-20) : odds;
  }

  @Override
  public InterceptSums interceptTerms(double label, double offset) {
    return new InterceptSums(label, 1, offset);
  }
}
