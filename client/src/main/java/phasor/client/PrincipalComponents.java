package phasor.client;

import java.util.List;

/**
 * The result of PCA, with the component of the largest variance first.
 *
 * @param model the id of a model whose {@link Predictions#matrix} holds rows' coordinates
 * @param components a row of length 1 for each component, with a column for each feature
 * @param explainedVarianceRatio each component's part of the total variance
 */
public record PrincipalComponents(
    String model,
    List<String> features,
    double[][] components,
    double[] explainedVariance,
    double[] explainedVarianceRatio) {
  @Override
  public String toString() {
    return "PrincipalComponents[model=" + model + "]";
  }
}
