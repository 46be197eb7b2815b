package phasor.inference;

import java.util.Arrays;
import phasor.family.RegressionFamily;
import phasor.family.Response;
import phasor.family.ScoreDerivatives;
import phasor.family.ScoreLikelihood;

/** The likelihood of rows that are at hand, such as a study owner's. It copies no column. */
public final class PlainLikelihood implements Likelihood {
  /** Sums are taken block by block, which keeps the block in the cache and the rounding small. */
  private static final int BLOCK = 512;

  private final ScoreLikelihood likelihood;
  private final int rows;
  private final double[][] columns;
  private final double[] centres;

  /**
   * @param features one array for each column. The intercept, if the family has one, is added.
   * @param centres what is subtracted from each column
   */
  public PlainLikelihood(
      RegressionFamily family, Response response, double[][] features, double[] centres) {
    likelihood = family.likelihood(response);
    rows = response.rows();
    int first = family.hasIntercept() ? 1 : 0;
    this.columns = new double[first + features.length][];
    this.centres = new double[columns.length];
    if (family.hasIntercept()) {
      columns[0] = new double[rows];
      Arrays.fill(columns[0], 1);
    }
    System.arraycopy(features, 0, columns, first, features.length);
    System.arraycopy(centres, 0, this.centres, first, features.length);
  }

  @Override
  public LikelihoodSums at(double[] weights) {
    double[] scores = new double[rows];
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double centre = centres[j];
      double weight = weights[j];
      for (int i = 0; i < rows; i++) {
        scores[i] += weight * (column[i] - centre);
      }
    }
    ScoreDerivatives derivatives = likelihood.at(scores);
    double[] diagonal = derivatives.diagonal();
    double[][] information = diagonal == null ? information(derivatives) : information(diagonal);
    for (int j = 0; j < columns.length; j++) {
      for (int k = 0; k < j; k++) {
        information[k][j] = information[j][k];
      }
    }
    return new LikelihoodSums(
        derivatives.deviance(),
        derivatives.pearson(),
        derivatives.curvature(),
        products(derivatives.slopes(), columns.length),
        information);
  }

  /** The lower triangle of XᵀDX. */
  private double[][] information(double[] diagonal) {
    double[][] information = new double[columns.length][columns.length];
    double[][] block = new double[columns.length][BLOCK];
    double[] weighted = new double[BLOCK];
    for (int from = 0; from < rows; from += BLOCK) {
      int count = Math.min(BLOCK, rows - from);
      for (int j = 0; j < columns.length; j++) {
        centre(j, from, count, block[j]);
        for (int i = 0; i < count; i++) {
          weighted[i] = diagonal[from + i] * block[j][i];
        }
        for (int k = 0; k <= j; k++) {
          information[j][k] += dot(weighted, 0, block[k], count);
        }
      }
    }
    return information;
  }

  /** The lower triangle of XᵀHX, where rows are not independent. */
  private double[][] information(ScoreDerivatives derivatives) {
    double[][] information = new double[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      double[] lower = products(derivatives.informationTimes(columns[j]), j + 1);
      information[j] = Arrays.copyOf(lower, columns.length);
    }
    return information;
  }

  /** A vector's products with the first columns. */
  private double[] products(double[] vector, int width) {
    double[] products = new double[width];
    double[] block = new double[BLOCK];
    for (int from = 0; from < rows; from += BLOCK) {
      int count = Math.min(BLOCK, rows - from);
      for (int k = 0; k < width; k++) {
        centre(k, from, count, block);
        products[k] += dot(vector, from, block, count);
      }
    }
    return products;
  }

  private void centre(int column, int from, int count, double[] into) {
    double[] values = columns[column];
    double centre = centres[column];
    System.arraycopy(values, from, into, 0, count);
    for (int i = 0; i < count; i++) {
      into[i] -= centre;
    }
  }

  /** Four running sums, because one would wait for each addition to finish. */
  private static double dot(double[] a, int from, double[] b, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < count; i += 4) {
      first += a[from + i] * b[i];
      second += a[from + i + 1] * b[i + 1];
      third += a[from + i + 2] * b[i + 2];
      fourth += a[from + i + 3] * b[i + 3];
    }
    for (; i < count; i++) {
      first += a[from + i] * b[i];
    }
    return (first + second) + (third + fourth);
  }
}
