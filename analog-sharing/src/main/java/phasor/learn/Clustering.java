package phasor.learn;

import static phasor.learn.Phrases.when;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What k-means found.
 *
 * @param centers a row for each cluster, in the table's own units
 * @param inertia the sum of the rows' squared distances from their centres
 * @param inertiaError the most by which the arithmetic on shares can have moved it
 * @param totalInertia the inertia of one cluster that holds every row
 * @param nearness gives a row a score for each centre, and the nearest the highest
 */
public record Clustering(
    double[][] centers,
    int[] sizes,
    double inertia,
    double inertiaError,
    double totalInertia,
    int iterations,
    boolean converged,
    LinearModel nearness) {
  /** What a user should know about this result. */
  public List<String> warnings() {
    long empty = Arrays.stream(sizes).filter(size -> size == 0).count();
    return Stream.of(
            when(
                !converged,
                "k-means did not converge in %d iterations. Raise iterations.",
                iterations),
            when(
                empty > 0,
                "Clusters with no rows: %d of %d. The dataset may have fewer different rows than"
                    + " that. Lower clusters.",
                empty,
                sizes.length),
            when(
                inertiaError > inertia / 1000,
                "The clusters are so tight that inertia has fewer than three sure digits: it may be"
                    + " off by %.1e.",
                inertiaError))
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public String toString() {
    return "Clustering[" + sizes.length + " clusters]";
  }
}
