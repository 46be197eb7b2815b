package phasor.learn;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.family.Response;
import phasor.family.TrainingLoss;
import phasor.plan.Refusal;

/**
 * What a model should predict for each row, with the rows' weights, offsets and events. All of it
 * stays at the master.
 *
 * @param response its labels are numbers, or positions in {@code classes}
 * @param classes empty for a regression
 */
public record Labels(Family family, Response response, List<String> classes) {
  /** Labels for logistic regression, or for softmax if there are more than two classes. */
  public static Labels ofClasses(int[] positions, List<String> classes) {
    Family family = classes.size() > 2 ? Family.SOFTMAX : Family.LOGISTIC;
    return new Labels(
        family, Response.of(Arrays.stream(positions).asDoubleStream().toArray()), classes);
  }

  /** Labels for linear regression. */
  public static Labels ofNumbers(double[] values) {
    return new Labels(Family.LINEAR, Response.of(values), List.of());
  }

  /** Labels for Poisson regression. */
  public static Labels ofCounts(double[] values) {
    return new Labels(Family.POISSON, Response.of(values), List.of());
  }

  public double[] values() {
    return response.labels();
  }

  int rows() {
    return response.rows();
  }

  /** How many scores a row has. */
  public int outputs() {
    return family == Family.SOFTMAX ? classes.size() : 1;
  }

  /** The same rows, weighted so that every class has the same total. */
  public Labels balanced() {
    double[] totals = response.classWeights(classes.size(), row -> true);
    double each = Arrays.stream(totals).sum() / totals.length;
    double[] weights = new double[rows()];
    Arrays.setAll(weights, i -> response.weight(i) * (each / totals[(int) values()[i]]));
    return new Labels(family, response.withWeights(weights), classes);
  }

  /** The size of each class among the rows that a fold trains on. */
  int[] classSizes(Fold fold) {
    int[] sizes = new int[classes.size()];
    IntStream.range(0, rows())
        .filter(i -> fold.trainsOn(i) && response.weight(i) > 0)
        .forEach(i -> sizes[(int) values()[i]]++);
    return sizes;
  }

  /** The best scores for a model that sees no feature. */
  double[] baseline() {
    return family.definition().baseline(response, outputs());
  }

  /** About the loss's second derivative at the baseline. */
  double curvature() {
    return family.definition().curvature(response, outputs());
  }

  TrainingLoss loss(IntPredicate rows) {
    return family.definition().loss(response, outputs(), rows);
  }

  /** The mean loss over the rows that a fold holds out, or the largest double if it overflows. */
  double heldOutLoss(SimpleMatrix scores, Fold fold) {
    IntPredicate heldOut = row -> !fold.trainsOn(row);
    // A time is judged against other rows, and a small fold has too few of its own. So a fold's
    // loss is what it adds to that of the rest.
    double loss =
        family.definition().isSurvival()
            ? sum(scores, row -> true) - sum(scores, fold::trainsOn)
            : sum(scores, heldOut);
    return Double.isFinite(loss) ? loss / response.totalWeight(heldOut) : Double.MAX_VALUE;
  }

  private double sum(SimpleMatrix scores, IntPredicate rows) {
    return loss(rows).sum(Matrices.entries(scores), new double[scores.getNumElements()]);
  }

  /** Refuses labels for which the whole table, or one of so many folds, has no best model. */
  void requireTrainable(int folds) {
    if (family.classifies() && classes.size() < 2) {
      throw new Refusal(
          "Logistic regression needs at least two classes, and the label has only one. Upload rows"
              + " of another class, or choose another label.");
    }
    if (outputs() > 1 && response.offsets() != null) {
      throw new Refusal(
          "With more than two classes an offset would move every class's score alike. Upload the"
              + " data without offset and exposure, or keep two classes with classes=.");
    }
    String lack = lack(Fold.NONE);
    if (lack != null) {
      throw new Refusal("The dataset has no " + lack + ", so there is no best model. Add some.");
    }
    String cure = " Row i is in fold i mod folds: shuffle the rows, change folds, or add rows.";
    for (Fold fold : Fold.all(folds)) {
      lack = lack(fold);
      if (lack != null) {
        throw new Refusal(
            "Without fold %d of %d the dataset has no %s.".formatted(fold.index() + 1, folds, lack)
                + cure);
      }
      if (response.totalWeight(row -> !fold.trainsOn(row)) == 0) {
        throw new Refusal(
            "Every row of fold %d of %d has weight 0.".formatted(fold.index() + 1, folds) + cure);
      }
    }
  }

  private @Nullable String lack(Fold fold) {
    String weighted = response.weights() == null ? "" : " with a weight above 0";
    if (response.totalWeight(fold::trainsOn) == 0) {
      return "rows" + weighted;
    }
    if (family.classifies()) {
      int[] sizes = classSizes(fold);
      for (int k = 0; k < sizes.length; k++) {
        if (sizes[k] == 0) {
          return "rows of class \"" + classes.get(k) + "\"" + weighted;
        }
      }
    }
    String lack = family.definition().lack(response, fold::trainsOn);
    return lack == null ? null : lack + weighted;
  }

  @Override
  public String toString() {
    return "Labels[" + family + ", " + rows() + " rows]";
  }
}
