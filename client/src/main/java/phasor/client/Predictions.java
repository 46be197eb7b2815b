package phasor.client;

import java.util.List;

/**
 * A model's answers, one for each row. The lists that do not apply to the model are empty.
 *
 * @param labels a classifier's likeliest class, or the number of the nearest cluster
 * @param probabilities a classifier's probability for each of its {@code classes}
 * @param values a regression's value
 * @param matrix the coordinates along a PCA's components
 */
public record Predictions(
    List<String> classes,
    List<String> labels,
    List<double[]> probabilities,
    List<Double> values,
    List<double[]> matrix) {
  @Override
  public String toString() {
    return "Predictions[rows=" + (labels.size() + values.size() + matrix.size()) + "]";
  }
}
