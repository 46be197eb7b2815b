package phasor.family;

import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/** Positive amounts whose spread grows with their mean: R's {@code Gamma(link = "log")}. */
public final class GammaFamily implements GlmFamily {
  @Override
  public String name() {
    return "gamma";
  }

  @Override
  public String ratioName() {
    return "mean ratio";
  }

  @Override
  public String summary() {
    return "Trains a model of positive amounts, whose logarithm is linear in the features.";
  }

  @Override
  public String labelKind() {
    return "a positive amount";
  }

  @Override
  public boolean hasLogLink() {
    return true;
  }

  @Override
  public boolean hasConstantInformation() {
    return true;
  }

  @Override
  public @Nullable String labelRequirement(double label) {
    return label > 0 ? null : "above 0";
  }

  @Override
  public boolean estimatesDispersion() {
    return true;
  }

  @Override
  public double link(double mean) {
    return StrictMath.log(mean);
  }

  @Override
  public void evaluate(double score, double label, RowTerms terms) {
    // Half the usual cap, because Pearson's term is a square.
    double logRatio = Math.min(link(label) - score, LARGEST_EXPONENT / 2);
    double excess = StrictMath.expm1(logRatio);
    terms.slope = -excess;
    terms.information = 1;
    terms.deviance = 2 * (excess - logRatio);
    terms.pearson = excess * excess;
  }

  @Override
  public InterceptSums interceptTerms(double label, double offset) {
    return new InterceptSums(label * StrictMath.exp(-offset), 1, 0);
  }

  @Override
  public double loss(double score, double label, double[] slopes, int row) {
    double ratio = label * Math.exp(-score);
    slopes[row] = 1 - ratio;
    return score + ratio;
  }

  /** R takes the dispersion here from the deviance, not from Pearson's χ². */
  @Override
  public double aic(Response response, double deviance) {
    double total = response.totalWeight(row -> true);
    double shape = total / deviance;
    double ofShape = shape + LogGamma.value(shape) - shape * Math.log(shape);
    return total * (1 + 2 * ofShape) + 2 * response.sum(Math::log) + 2;
  }
}
