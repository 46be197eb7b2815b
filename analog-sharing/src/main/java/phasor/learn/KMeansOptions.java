package phasor.learn;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import phasor.plan.Refusal;

/**
 * How rows are clustered.
 *
 * @param initialCenters a row for each cluster, in the table's own units; or null for k-means++
 * @param seed picks the rows that k-means++ starts from. It has no part in any share's noise.
 * @param iterations a cap
 * @param centerTolerance the steps end when the centres' squared moves sum to at most this, in
 *     units of the columns' mean variance
 * @param standardize whether distances are between columns of deviation 1
 */
public record KMeansOptions(
    int clusters,
    double @Nullable [][] initialCenters,
    long seed,
    int iterations,
    double centerTolerance,
    boolean standardize) {
  public KMeansOptions {
    require(clusters >= 1, "clusters must be at least 1.");
    require(iterations >= 1, "iterations must be at least 1.");
    require(centerTolerance >= 0, "centerTolerance must be 0 or more.");
    if (initialCenters != null && initialCenters.length != clusters) {
      throw new Refusal(
          "initialCenters has %d rows, and clusters is %d. Give a row for each cluster."
              .formatted(initialCenters.length, clusters));
    }
  }

  /** Refuses a table of a shape that these options do not suit. */
  public void requireShape(int rows, int columns) {
    require(
        clusters <= rows,
        "clusters is %d, and the dataset has only %d rows. Ask for at most %2$d."
            .formatted(clusters, rows));
    for (int k = 0; initialCenters != null && k < clusters; k++) {
      double[] center = initialCenters[k];
      if (center == null
          || center.length != columns
          || !Arrays.stream(center).allMatch(Double::isFinite)) {
        throw new Refusal(
            "Row %d of initialCenters must have %d numbers: one for each of the dataset's features, with categories coded one-hot."
                .formatted(k + 1, columns));
      }
    }
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new Refusal(message);
    }
  }

  @Override
  public String toString() {
    return "KMeansOptions[" + clusters + " clusters]";
  }
}
