package phasor.client;

import java.util.List;

/**
 * The result of k-means. Clusters are numbered from 0.
 *
 * @param model the id of a model whose {@link Predictions#labels} are the nearest clusters' numbers
 * @param centers a row for each cluster and a column for each feature, in the file's own units
 * @param sizes the rows in each cluster
 * @param inertia the sum of the rows' squared distances from their centres
 * @param totalInertia the inertia of one cluster that holds every row
 */
public record Clustering(
    String model,
    List<String> features,
    double[][] centers,
    int[] sizes,
    double inertia,
    double totalInertia,
    int iterations,
    boolean converged) {
  @Override
  public String toString() {
    return "Clustering[model=" + model + "]";
  }
}
