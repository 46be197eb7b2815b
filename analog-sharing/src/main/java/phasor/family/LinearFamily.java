package phasor.family;

import org.jspecify.annotations.Nullable;

/** Least squares: R's {@code lm}. */
public final class LinearFamily implements GlmFamily {
  @Override
  public String name() {
    return "linear";
  }

  @Override
  public @Nullable String ratioName() {
    return null;
  }

  @Override
  public @Nullable String labelRequirement(double label) {
    return null;
  }

  @Override
  public boolean estimatesDispersion() {
    return true;
  }

  @Override
  public boolean isLeastSquares() {
    return true;
  }

  @Override
  public double link(double mean) {
    return mean;
  }

  @Override
  public void evaluate(double score, double label, RowTerms terms) {
    terms.slope = score - label;
    terms.information = 1;
    terms.deviance = terms.slope * terms.slope;
    terms.pearson = terms.deviance;
  }

  @Override
  public InterceptSums interceptTerms(double label, double offset) {
    return new InterceptSums(label - offset, 1, 0);
  }
}
