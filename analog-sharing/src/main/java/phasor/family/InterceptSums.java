package phasor.family;

/**
 * Three sums over rows that give the fit with an intercept alone, which is link(numerator /
 * denominator) − shift / denominator. Those of several sets of rows add up.
 */
public record InterceptSums(double numerator, double denominator, double shift) {
  public static InterceptSums of(GlmFamily family, Response response) {
    double numerator = 0;
    double denominator = 0;
    double shift = 0;
    for (int i = 0; i < response.rows(); i++) {
      double weight = response.weight(i);
      if (weight > 0) {
        InterceptSums row = family.interceptTerms(response.labels()[i], response.offset(i));
        numerator += weight * row.numerator;
        denominator += weight * row.denominator;
        shift += weight * row.shift;
      }
    }
    return new InterceptSums(numerator, denominator, shift);
  }

  /**
   * Exact, except for logistic regression with offsets, where it is only a good start. It is
   * infinite if all labels are of one class, or all counts are 0.
   */
  public double intercept(GlmFamily family) {
    return family.link(numerator / denominator) - shift / denominator;
  }

  @Override
  public String toString() {
    return "InterceptSums";
  }
}
