package phasor.benchmarks.paper;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.PlainMatrix;
import phasor.matrix.SharedMatrix;

/**
 * The paper's ways to train, as printed. Each gives the weights after every step. The product's
 * learners take the same steps, but stop a run that diverges, and here such runs are the subject.
 */
final class Descent {
  /** β, for pixels in [0, 1]. The paper does not give its own. */
  static final double RATE = 0.1;

  private Descent() {}

  /** Algorithm 2: w ← w − β/2m·[½·XᵀXw + Xᵀ(1 − 2l)]. */
  static List<SimpleMatrix> oneRound(
      Digits data, UnaryOperator<SimpleMatrix> gramTimes, int iterations) {
    SimpleMatrix c = new PlainMatrix(data.x()).transposeTimes(data.labels().scale(-2).plus(1));
    return descend(
        data, w -> gramTimes.apply(w).divide(2).plus(c).divide(2.0 * data.rows()), iterations);
  }

  /** The baseline's form of the same update: its round gives Xᵀ(½ + Xw/4), and Xᵀl is taken off. */
  static List<SimpleMatrix> coded(Digits data, UnaryOperator<SimpleMatrix> round, int iterations) {
    SimpleMatrix c = new PlainMatrix(data.x()).transposeTimes(data.labels());
    return descend(data, w -> round.apply(w).minus(c).divide(data.rows()), iterations);
  }

  /** The update with the exact sigmoid: w ← w − β/m·Xᵀ(g(Xw) − l). */
  static List<SimpleMatrix> exact(Digits data, SharedMatrix x, int iterations) {
    return descend(
        data,
        w -> x.transposeTimes(sigmoid(x.times(w)).minus(data.labels())).divide(data.rows()),
        iterations);
  }

  /** ‖w − reference‖ / ‖reference‖, or infinity if the weights have overflowed. */
  static double relativeError(SimpleMatrix w, SimpleMatrix reference) {
    return w.hasUncountable()
        ? Double.POSITIVE_INFINITY
        : w.minus(reference).normF() / reference.normF();
  }

  private static List<SimpleMatrix> descend(
      Digits data, UnaryOperator<SimpleMatrix> gradient, int iterations) {
    SimpleMatrix zero = new SimpleMatrix(data.x().getNumCols(), 1);
    return Stream.iterate(zero, w -> w.hasUncountable() ? w : w.plus(-RATE, gradient.apply(w)))
        .skip(1)
        .limit(iterations)
        .toList();
  }

  private static SimpleMatrix sigmoid(SimpleMatrix scores) {
    return scores.elementOp((int row, int column, double z) -> 1 / (1 + Math.exp(-z)));
  }
}
