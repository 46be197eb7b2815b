package phasor.family;

import java.util.stream.IntStream;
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
  public String summary() {
    return "Trains least squares, or ridge regression with `l2`.";
  }

  @Override
  public String labelKind() {
    return "a quantity";
  }

  @Override
  public boolean hasConstantInformation() {
    return true;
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

  @Override
  public double loss(double score, double label, double[] slopes, int row) {
    slopes[row] = score - label;
    return slopes[row] * slopes[row] / 2;
  }

  @Override
  public double aic(Response response, double deviance) {
    int count = response.observations();
    double logWeights =
        IntStream.range(0, response.rows())
            .mapToDouble(response::weight)
            .filter(weight -> weight > 0)
            .map(Math::log)
            .sum();
    return count * (Math.log(2 * Math.PI * deviance / count) + 1) - logWeights + 2;
  }
}
