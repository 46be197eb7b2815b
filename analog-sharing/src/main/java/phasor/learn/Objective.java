package phasor.learn;

import static phasor.learn.Matrices.dot;
import static phasor.learn.Matrices.entries;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import phasor.family.TrainingLoss;

/**
 * The weighted mean loss over the rows that a fold trains on, plus ½·Σ penalty[j]·w[j]² and Σ
 * l1[j]·|w[j]|.
 */
final class Objective {
  private final Labels labels;
  private final Fold fold;
  private final double l2;
  private final double[] penalty;
  private final double[] l1;
  private final TrainingLoss loss;
  private final double share;

  /**
   * The objective at some weights.
   *
   * @param scores A·weights
   * @param residuals the objective's derivative by each score, so 0 for a held-out row
   */
  record Point(SimpleMatrix weights, SimpleMatrix scores, SimpleMatrix residuals, double value) {
    @Override
    public String toString() {
      return "Point";
    }
  }

  Objective(Labels labels, Fold fold, double l2, double[] penalty) {
    this(labels, fold, l2, penalty, new double[penalty.length]);
  }

  Objective(Labels labels, Fold fold, double l2, double[] penalty, double[] l1) {
    this.labels = labels;
    this.fold = fold;
    this.l2 = l2;
    this.penalty = penalty;
    this.l1 = l1;
    loss = labels.loss(fold::trainsOn);
    share = 1 / labels.response().totalWeight(fold::trainsOn);
  }

  Labels labels() {
    return labels;
  }

  double l2() {
    return l2;
  }

  double[] penalty() {
    return penalty;
  }

  /** The l1 penalty on one column's weights. */
  double l1(int column) {
    return l1[column];
  }

  boolean hasL1() {
    return Arrays.stream(l1).anyMatch(each -> each > 0);
  }

  Point at(SimpleMatrix weights, SimpleMatrix scores) {
    double[] residuals = new double[scores.getNumElements()];
    double sum = loss.sum(entries(scores), residuals);
    for (int at = 0; at < residuals.length; at++) {
      residuals[at] *= share;
    }
    double value =
        share * sum
            + dot(weights, shrinkage(weights)) / 2
            + (hasL1() ? l1Change(weights.createLike(), weights) : 0);
    return new Point(
        weights, scores, Matrices.wrap(labels.rows(), labels.outputs(), residuals), value);
  }

  /** By how much the l1 penalty grows. Weight by weight, so that a small change is not lost. */
  double l1Change(SimpleMatrix from, SimpleMatrix to) {
    return to.elementOp(
            (int j, int k, double w) -> l1[j] * (Math.abs(w) - Math.abs(from.get(j, k))))
        .elementSum();
  }

  /** The smallest of the objective's subgradients, given the gradient of all but its l1 penalty. */
  SimpleMatrix subgradient(SimpleMatrix weights, SimpleMatrix gradient) {
    return gradient.elementOp(
        (int j, int k, double slope) ->
            weights.get(j, k) == 0
                ? slope - Math.max(-l1[j], Math.min(slope, l1[j]))
                : slope + Math.copySign(l1[j], weights.get(j, k)));
  }

  /** The l2 penalty's gradient. */
  SimpleMatrix shrinkage(SimpleMatrix weights) {
    return Matrices.scaleRows(penalty, weights);
  }

  double heldOutLoss(SimpleMatrix scores) {
    return labels.heldOutLoss(scores, fold);
  }
}
