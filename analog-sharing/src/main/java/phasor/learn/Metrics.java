package phasor.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.family.Response;

/** How well a model's scores predict labels. Each row counts by its weight. */
public sealed interface Metrics {
  /**
   * A classifier's quality.
   *
   * @param auc for more than two classes, the mean of each one's against the rest; null if the rows
   *     are all of one class
   * @param confusionMatrix a row for each true class, a column for each predicted one. It counts
   *     the rows whose weight is above 0.
   * @param roc the curve, thinned for drawing; empty unless there are just two classes
   */
  record Classification(
      double accuracy,
      double logLoss,
      @Nullable Double auc,
      int[][] confusionMatrix,
      List<Roc.Point> roc)
      implements Metrics {}

  /**
   * A regression's quality.
   *
   * @param r2 null if the label is constant
   */
  record Regression(double rmse, @Nullable Double r2) implements Metrics {}

  /**
   * A survival model's quality.
   *
   * @param concordance Harrell's C; null if no two rows can be compared
   */
  record Survival(@Nullable Double concordance) implements Metrics {}

  /** The metrics of these scores, to which the rows' offsets are still to be added. */
  static Metrics of(LinearModel model, SimpleMatrix scores, Labels labels) {
    Response response = labels.response();
    SimpleMatrix whole =
        response.offsets() == null
            ? scores
            : scores.elementOp((int i, int k, double score) -> score + response.offset(i));
    if (labels.family().classifies()) {
      return classification(model, whole, labels, labels.heldOutLoss(scores, Fold.WHOLE));
    }
    return labels.family().definition().isSurvival()
        ? new Survival(Concordance.of(Matrices.entries(whole), response))
        : regression(model.predict(whole), response);
  }

  private static Classification classification(
      LinearModel model, SimpleMatrix scores, Labels labels, double logLoss) {
    Response response = labels.response();
    int classes = labels.classes().size();
    double[][] probabilities = model.predict(scores);
    int[][] confusion = new int[classes][classes];
    double right = 0;
    for (int i = 0; i < labels.rows(); i++) {
      int predicted = LinearModel.likeliest(probabilities[i]);
      confusion[(int) labels.values()[i]][predicted] += response.weight(i) > 0 ? 1 : 0;
      right += predicted == labels.values()[i] ? response.weight(i) : 0;
    }
    double accuracy = right / response.totalWeight(row -> true);

    // Scores keep apart rows whose probabilities both round to 1.
    List<Roc> curves =
        classes == 2
            ? Roc.of(scores::get, response, 1).stream().toList()
            : IntStream.range(0, classes)
                .mapToObj(k -> Roc.of(i -> probabilities[i][k], response, k))
                .flatMap(Optional::stream)
                .toList();
    OptionalDouble auc = curves.stream().mapToDouble(Roc::area).average();
    return new Classification(
        accuracy,
        logLoss,
        auc.isPresent() ? auc.getAsDouble() : null,
        confusion,
        classes == 2 && auc.isPresent() ? curves.get(0).points() : List.of());
  }

  private static Regression regression(double[][] predictions, Response response) {
    double[] labels = response.labels();
    double rmse = rootMeanSquare(i -> predictions[i][0] - labels[i], response);
    double total = response.totalWeight(row -> true);
    // Measured from one of the labels, a constant label has no deviation at all.
    double origin =
        labels[
            IntStream.range(0, labels.length)
                .filter(i -> response.weight(i) > 0)
                .findFirst()
                .orElse(0)];
    double mean = origin + response.sum(label -> label / total - origin / total);
    double deviation = rootMeanSquare(i -> labels[i] - mean, response);
    double r2 = deviation == 0 ? 0 : 1 - Math.pow(rmse / deviation, 2);
    if (!Double.isFinite(rmse) || !Double.isFinite(r2)) {
      throw Matrices.tooLarge();
    }
    return new Regression(rmse, deviation == 0 ? null : r2);
  }

  private static double rootMeanSquare(IntToDoubleFunction value, Response response) {
    double total = response.totalWeight(row -> true);
    double[] parts = new double[response.rows()];
    Arrays.setAll(parts, i -> value.applyAsDouble(i) * Math.sqrt(response.weight(i) / total));
    // In units of the largest part, the squares cannot overflow.
    double unit = Arrays.stream(parts).map(Math::abs).max().orElse(0);
    return unit == 0
        ? 0
        : unit * Math.sqrt(Arrays.stream(parts).map(part -> part / unit * (part / unit)).sum());
  }
}
