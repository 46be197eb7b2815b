package phasor.family;

import org.jspecify.annotations.Nullable;

/** Counts and rates, with a logarithmic link: R's {@code poisson}. */
public final class PoissonFamily implements GlmFamily {
  @Override
  public String name() {
    return "poisson";
  }

  @Override
  public String ratioName() {
    return "rate ratio";
  }

  @Override
  public @Nullable String labelRequirement(double label) {
    return label >= 0 ? null : "0 or more";
  }

  @Override
  public double link(double mean) {
    return StrictMath.log(mean);
  }

  @Override
  public void evaluate(double score, double label, RowTerms terms) {
    double capped = Math.min(score, LARGEST_EXPONENT);
    double mean = StrictMath.exp(capped);
    terms.slope = mean - label;
    terms.information = mean;
    terms.deviance = 2 * (terms.slope + (label > 0 ? label * (link(label) - capped) : 0));
    terms.pearson = terms.slope * terms.slope / Math.max(mean, 1e-20);
  }

  @Override
  public InterceptSums interceptTerms(double label, double offset) {
    return new InterceptSums(label, StrictMath.exp(offset), 0);
  }
}
