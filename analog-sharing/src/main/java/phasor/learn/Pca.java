package phasor.learn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * Principal components: the leading eigenvectors of the covariance.
 *
 * @param components a row of length 1 for each
 * @param projection scores a row on each component, from the table's own units
 */
public record Pca(
    double[][] components,
    LinearModel projection,
    double[] explainedVariance,
    double[] explainedVarianceRatio) {
  public static Pca of(Features x, int count) {
    return of(x, count, false);
  }

  /**
   * @param standardize whether each column is first divided by its sample deviation, as by R's
   *     {@code prcomp(scale. = TRUE)}
   */
  public static Pca of(Features table, int count, boolean standardize) {
    Features x = standardize ? table.withRoundingAsConstant() : table;
    Moments moments = Moments.of(x);
    SimpleMatrix covariance = standardize ? moments.correlation() : moments.covariance();
    double[] factors = new double[x.columns()];
    Arrays.fill(factors, 1);
    for (int j = 0; standardize && j < factors.length; j++) {
      double deviation = x.scales().get(j).deviation() * Math.sqrt(x.rows() / (x.rows() - 1.0));
      factors[j] = deviation == 0 ? 0 : 1 / deviation;
      covariance.set(j, j, deviation == 0 ? 0 : 1);
    }
    double[] means = IntStream.range(0, x.columns()).mapToDouble(moments::mean).toArray();
    return of(covariance, means, factors, count);
  }

  /** The components of columns with this covariance and these means. */
  public static Pca of(SimpleMatrix covariance, double[] means, int count) {
    return of(covariance, means, Arrays.stream(means).map(mean -> 1).toArray(), count);
  }

  /**
   * @param covariance of the columns after each is multiplied by its factor
   */
  private static Pca of(SimpleMatrix covariance, double[] means, double[] factors, int count) {
    List<Eigenpair> leading = Eigenpair.of(covariance).subList(0, count);

    double[][] components = leading.stream().map(Pca::signed).toArray(double[][]::new);
    SimpleMatrix coefficients =
        Matrices.scaleRows(factors, new SimpleMatrix(components).transpose()).transpose();

    SimpleMatrix intercepts = coefficients.mult(new SimpleMatrix(means)).negative();

    double[] variances = leading.stream().mapToDouble(pair -> Math.max(0, pair.value())).toArray();
    double total = covariance.trace();
    if (Double.isInfinite(total)) {
      throw Matrices.tooLarge();
    }
    return new Pca(
        components,
        new LinearModel(Family.LINEAR, coefficients.toArray2(), Matrices.entries(intercepts)),
        variances,
        Arrays.stream(variances).map(variance -> total == 0 ? 0 : variance / total).toArray());
  }

  /** Makes the largest entry positive, so that runs agree on a component's sign. */
  private static double[] signed(Eigenpair pair) {
    double largest =
        Arrays.stream(pair.vector()).reduce(0, (a, b) -> Math.abs(b) > Math.abs(a) ? b : a);
    return Arrays.stream(pair.vector()).map(entry -> largest < 0 ? -entry : entry).toArray();
  }
}
