package phasor.inference;

import java.util.Arrays;

/**
 * A likelihood at some weights. Every figure is a sum over rows, so those of several owners add up.
 *
 * @param deviance twice the loss
 * @param pearson Pearson's χ²
 * @param curvature the information in the scores, such that information / curvature is a weighted
 *     mean of x·xᵀ
 * @param gradient of the loss
 * @param information the loss's expected Hessian
 */
public record LikelihoodSums(
    double deviance, double pearson, double curvature, double[] gradient, double[][] information) {
  /** The length of {@link #toArray} for this many weights. */
  public static int length(int weights) {
    return 3 + weights + weights * (weights + 1) / 2;
  }

  public static LikelihoodSums fromArray(double[] sums, int weights) {
    double[][] information = new double[weights][weights];
    int at = 3 + weights;
    for (int j = 0; j < weights; j++) {
      for (int k = 0; k <= j; k++) {
        information[j][k] = sums[at];
        information[k][j] = sums[at++];
      }
    }
    return new LikelihoodSums(
        sums[0], sums[1], sums[2], Arrays.copyOfRange(sums, 3, 3 + weights), information);
  }

  /** The figures in the order of the fields, with the information's lower triangle row by row. */
  public double[] toArray() {
    double[] sums = new double[length(gradient.length)];
    sums[0] = deviance;
    sums[1] = pearson;
    sums[2] = curvature;
    System.arraycopy(gradient, 0, sums, 3, gradient.length);
    for (int j = 0; j < gradient.length; j++) {
      System.arraycopy(information[j], 0, sums, length(j) - j + gradient.length, j + 1);
    }
    return sums;
  }

  boolean isFinite() {
    return Arrays.stream(toArray()).allMatch(Double::isFinite);
  }

  @Override
  public String toString() {
    return "LikelihoodSums of " + gradient.length + " weights";
  }
}
