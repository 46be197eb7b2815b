package phasor.family;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Logistic regression on more than two classes, with a score for each. It takes no offsets. */
public final class SoftmaxFamily implements ModelFamily {
  private static final ModelFamily TWO_CLASSES = new LogisticFamily();

  @Override
  public String name() {
    return TWO_CLASSES.name();
  }

  @Override
  public String summary() {
    return TWO_CLASSES.summary();
  }

  @Override
  public String labelKind() {
    return TWO_CLASSES.labelKind();
  }

  @Override
  public @Nullable String labelRequirement(double label) {
    return null;
  }

  @Override
  public boolean classifies() {
    return true;
  }

  @Override
  public double[] predict(double[] scores) {
    double[] probabilities = new double[scores.length];
    softmax(scores, 0, scores.length, probabilities);
    return probabilities;
  }

  @Override
  public TrainingLoss loss(Response response, int outputs, IntPredicate rows) {
    return (scores, slopes) -> {
      double sum = 0;
      for (int i = 0; i < response.rows(); i++) {
        double weight = response.weight(i);
        if (weight > 0 && rows.test(i)) {
          int at = i * outputs;
          int own = at + (int) response.labels()[i];
          sum += weight * (softmax(scores, at, outputs, slopes) - scores[own]);
          slopes[own] -= 1;
          for (int k = at; k < at + outputs; k++) {
            slopes[k] *= weight;
          }
        }
      }
      return sum;
    };
  }

  /** Softmax ignores a common shift. Scores that start with sum 0 keep it. */
  @Override
  public double[] baseline(Response response, int outputs) {
    double[] logs =
        Arrays.stream(response.classWeights(outputs, i -> true)).map(Math::log).toArray();
    double shift = Arrays.stream(logs).sum() / logs.length;
    return Arrays.stream(logs).map(log -> log - shift).toArray();
  }

  @Override
  public double curvature(Response response, int outputs) {
    return 1.0 / outputs;
  }

  /** Writes the probabilities and returns log Σ exp(z). */
  private static double softmax(double[] scores, int at, int count, double[] probabilities) {
    double top = scores[at];
    for (int k = at + 1; k < at + count; k++) {
      top = Math.max(top, scores[k]);
    }
    double sum = 0;
    for (int k = at; k < at + count; k++) {
      probabilities[k] = Math.exp(scores[k] - top);
      sum += probabilities[k];
    }
    for (int k = at; k < at + count; k++) {
      probabilities[k] /= sum;
    }
    return top + Math.log(sum);
  }
}
