package phasor.family;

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

  @Override
  public String toString() {
    return "Response of " + rows() + " rows";
  }
}
