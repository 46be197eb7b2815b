package phasor.family;

/** A family whose rows are independent: a generalised linear model. */
public interface GlmFamily extends RegressionFamily {
  /**
   * Where exponentials stop growing. A step that overshoots then gives sums that are huge but fit a
   * study's grid, and is halved like any other.
   */
  double LARGEST_EXPONENT = 50;

  /** The score at which this mean is expected. */
  double link(double mean);

  /** Fills in the terms of one row, whose score includes its offset. */
  void evaluate(double score, double label, RowTerms terms);

  /** One row's part, before its weight, in the sums that give the intercept-only fit. */
  InterceptSums interceptTerms(double label, double offset);

  @Override
  default ScoreLikelihood likelihood(Response response) {
    return scores -> GlmDerivatives.of(this, response, scores);
  }
}
