package phasor.family;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a regression knows of each row beside its features.
 *
 * @param labels the targets: numbers, class numbers from 0, or times
 * @param weights how much each row counts, or null for 1
 * @param offsets what is added to each row's score, or null for 0
 * @param events 1 where a time ends in the event and 0 where it is censored, or null if none is
 *     censored
 */
public record Response(
    double[] labels,
    double @Nullable [] weights,
    double @Nullable [] offsets,
    double @Nullable [] events) {
  public static Response of(double[] labels) {
    return new Response(labels, null, null, null);
  }

  public int rows() {
    return labels.length;
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  public double offset(int row) {
    return offsets == null ? 0 : offsets[row];
  }

  public boolean hasEvent(int row) {
    return events == null || events[row] != 0;
  }

  /** How many rows have a weight above 0. As in R, only they are observations. */
  public int observations() {
    int count = 0;
    for (int i = 0; i < rows(); i++) {
      count += weight(i) > 0 ? 1 : 0;
    }
    return count;
  }

  /** The weights of some rows, and 0 for the others. */
  public double[] weightsOf(IntPredicate rows) {
    return IntStream.range(0, rows()).mapToDouble(i -> rows.test(i) ? weight(i) : 0).toArray();
  }

  public double totalWeight(IntPredicate rows) {
    double total = 0;
    for (int i = 0; i < rows(); i++) {
      total += rows.test(i) ? weight(i) : 0;
    }
    return total;
  }

  /** Each class's total weight among some rows. */
  public double[] classWeights(int classes, IntPredicate rows) {
    double[] totals = new double[classes];
    for (int i = 0; i < rows(); i++) {
      totals[(int) labels[i]] += rows.test(i) ? weight(i) : 0;
    }
    return totals;
  }

  /** The weighted sum of a function of the labels. */
  public double sum(DoubleUnaryOperator ofLabel) {
    double sum = 0;
    for (int i = 0; i < rows(); i++) {
      sum += weight(i) > 0 ? weight(i) * ofLabel.applyAsDouble(labels[i]) : 0;
    }
    return sum;
  }

  public Response withWeights(double[] others) {
    return new Response(labels, others, offsets, events);
  }

  @Override
  public String toString() {
    return "Response of " + rows() + " rows";
  }
}
