package phasor.learn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.matrix.ColumnScale;

/** How well a model's scores predict labels. */
public sealed interface Metrics {
  /**
   * A classifier's quality.
   *
   * @param auc for more than two classes, the mean of each one's against the rest; null if the rows
   *     are all of one class
   * @param confusionMatrix a row for each true class, a column for each predicted one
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

  static Metrics of(LinearModel model, SimpleMatrix scores, Labels labels) {
    return labels.family().classifies()
        ? classification(model, scores, labels)
        : regression(model.predict(scores), labels.values());
  }

  private static Classification classification(
      LinearModel model, SimpleMatrix scores, Labels labels) {
    int rows = labels.rows();
    int classes = labels.classes().size();
    double[][] probabilities = model.predict(scores);
    int[][] confusion = new int[classes][classes];
    for (int i = 0; i < rows; i++) {
      confusion[(int) labels.values()[i]][LinearModel.likeliest(probabilities[i])]++;
    }
    double accuracy = (double) IntStream.range(0, classes).map(k -> confusion[k][k]).sum() / rows;

    // Scores keep apart rows whose probabilities both round to 1.
    List<Roc> curves =
        classes == 2
            ? Roc.of(scores::get, labels.values(), 1).stream().toList()
            : IntStream.range(0, classes)
                .mapToObj(k -> Roc.of(i -> probabilities[i][k], labels.values(), k))
                .flatMap(Optional::stream)
                .toList();
    OptionalDouble auc = curves.stream().mapToDouble(Roc::area).average();
    return new Classification(
        accuracy,
        labels.heldOutLoss(scores, Fold.WHOLE),
        auc.isPresent() ? auc.getAsDouble() : null,
        confusion,
        classes == 2 && auc.isPresent() ? curves.get(0).points() : List.of());
  }

  private static Regression regression(double[][] predictions, double[] labels) {
    double[] errors = new double[labels.length];
    Arrays.setAll(errors, i -> predictions[i][0] - labels[i]);
    ColumnScale error = Features.scaleOf(errors);
    double rmse = Math.hypot(error.mean(), error.deviation());
    double deviation = Features.scaleOf(labels).deviation();
    double r2 = deviation == 0 ? 0 : 1 - Math.pow(rmse / deviation, 2);
    if (!Double.isFinite(rmse) || !Double.isFinite(r2)) {
      throw Matrices.tooLarge();
    }
    return new Regression(rmse, deviation == 0 ? null : r2);
  }
}
