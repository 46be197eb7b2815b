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
  public String summary() {
    return "Trains a classifier: logistic regression, or softmax for more than two classes.";
  }

  @Override
  public String labelKind() {
    return "a class";
  }

  @Override
  public boolean classifies() {
    return true;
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

  @Override
  public double loss(double score, double label, double[] slopes, int row) {
    double sign = 1 - 2 * label;
    double wrongness = sign * score;
    double odds = Math.exp(-Math.abs(wrongness));
    slopes[row] = sign * (wrongness > 0 ? 1 : odds) / (1 + odds);
    // Math.log1p is several times slower, and this is within 1e-16 of it.
    return Math.max(wrongness, 0) + (odds < 1e-8 ? odds : Math.log(1 + odds));
  }

  @Override
  public double[] predict(double[] scores) {
    return new double[] {1 / (1 + Math.exp(scores[0])), 1 / (1 + Math.exp(-scores[0]))};
  }
}
