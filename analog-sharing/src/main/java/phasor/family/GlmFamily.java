package phasor.family;

import java.util.function.IntPredicate;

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

  /** One row's loss in training. Its derivative goes to {@code slopes[row]}. */
  double loss(double score, double label, double[] slopes, int row);

  @Override
  default TrainingLoss loss(Response response, int outputs, IntPredicate rows) {
    return (scores, slopes) -> {
      double sum = 0;
      for (int i = 0; i < response.rows(); i++) {
        double weight = response.weight(i);
        if (weight > 0 && rows.test(i)) {
          sum += weight * loss(scores[i] + response.offset(i), response.labels()[i], slopes, i);
          slopes[i] *= weight;
        }
      }
      return sum;
    };
  }

  @Override
  default double[] baseline(Response response, int outputs) {
    return new double[] {InterceptSums.of(this, response).intercept(this)};
  }

  @Override
  default double curvature(Response response, int outputs) {
    if (hasConstantInformation()) {
      return 1;
    }
    double total = response.totalWeight(row -> true);
    double mean = response.sum(label -> label / total);
    RowTerms terms = new RowTerms();
    evaluate(link(mean), mean, terms);
    return terms.information;
  }

  @Override
  default ScoreLikelihood likelihood(Response response) {
    return scores -> GlmDerivatives.of(this, response, scores);
  }
}
