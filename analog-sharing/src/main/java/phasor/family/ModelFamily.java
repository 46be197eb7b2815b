package phasor.family;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A kind of linear model: its labels, its loss and its predictions, all in terms of scores. */
public interface ModelFamily {
  /** The job type without "-regression". */
  String name();

  /** One sentence on its job type, for the API's documentation. */
  String summary();

  /** What its label is, such as "a count", to choose a family by. */
  String labelKind();

  /** What a label must be, such as "above 0", if this one is not; else null. */
  @Nullable String labelRequirement(double label);

  /** From one row's scores, each class's probability or the expected values. */
  default double[] predict(double[] scores) {
    return hasLogLink() ? new double[] {Math.exp(scores[0])} : scores;
  }

  /** The loss of some of these rows, each of which has so many scores. */
  TrainingLoss loss(Response response, int outputs, IntPredicate rows);

  /** The best scores for a model that sees no feature, or a good start toward them. */
  double[] baseline(Response response, int outputs);

  /** About the mean loss's second derivative at the baseline. */
  double curvature(Response response, int outputs);

  /** What some rows lack for a best model to exist, such as "events"; else null. */
  default @Nullable String lack(Response response, IntPredicate rows) {
    return null;
  }

  /** Whether labels are class numbers. */
  default boolean classifies() {
    return false;
  }

  /** Whether labels are times, which may be censored and are judged only against each other. */
  default boolean isSurvival() {
    return false;
  }

  /** False if adding a constant to every score changes nothing. */
  default boolean hasIntercept() {
    return true;
  }

  /** Whether the expected value is the exponential of the score. */
  default boolean hasLogLink() {
    return false;
  }

  /** Whether the deviance is a sum of squares, so that one Newton step reaches its minimum. */
  default boolean isLeastSquares() {
    return false;
  }
}
