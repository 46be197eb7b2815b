package phasor.family;

import java.util.function.IntPredicate;
import org.apache.commons.numbers.gamma.LogGamma;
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
  public String summary() {
    return "Trains a model of counts, whose logarithm is linear in the features.";
  }

  @Override
  public String labelKind() {
    return "a count";
  }

  @Override
  public boolean hasLogLink() {
    return true;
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

  @Override
  public double loss(double score, double label, double[] slopes, int row) {
    double mean = Math.exp(score);
    slopes[row] = mean - label;
    return mean - label * score;
  }

  @Override
  public @Nullable String lack(Response response, IntPredicate rows) {
    double weight = response.totalWeight(i -> rows.test(i) && response.labels()[i] > 0);
    return weight > 0 ? null : "counts above 0";
  }

  @Override
  public double aic(Response response, double deviance) {
    // As in R, a label that is no whole number has no probability, and the criterion is infinite.
    return deviance
        + 2
            * response.sum(
                y ->
                    y != Math.rint(y)
                        ? Double.POSITIVE_INFINITY
                        : y + LogGamma.value(y + 1) - (y > 0 ? y * Math.log(y) : 0));
  }
}
