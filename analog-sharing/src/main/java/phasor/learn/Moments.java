package phasor.learn;

import java.util.function.IntPredicate;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.SharedMatrix;
import phasor.plan.Refusal;
import phasor.plan.Workload;
import phasor.share.Operation;

/** The second moments of a table's columns. */
public final class Moments {
  private final Features x;
  private final SimpleMatrix gram;
  private final SimpleMatrix sums;

  private Moments(Features x, SimpleMatrix gram, SimpleMatrix sums) {
    this.x = x;
    this.gram = gram;
    this.sums = sums;
  }

  /** What {@link #of} asks of a table with so many rows. */
  public static Workload workload(int rows) {
    return Workload.of(rows + 1L, Operation.GRAM, Operation.TRANSPOSE_TIMES);
  }

  /** Refuses a table whose columns cannot vary. */
  public static void requireTwoRows(int rows) {
    if (rows < 2) {
      throw new Refusal("A variance needs at least 2 rows, and the dataset has 1. Add rows.");
    }
  }

  /** Two rounds: ZᵀZ, and Zᵀ·1 for what rounding the means left in the centred columns. */
  public static Moments of(Features x) {
    SharedMatrix z = x.scaled();
    return new Moments(x, z.gram(), z.transposeTimes(SimpleMatrix.ones(x.rows(), 1)));
  }

  /** XᵀX. */
  public SimpleMatrix gram() {
    return symmetric(
        (i, j) -> inOwnUnits(scatter(i, j), i, j) + mean(i) * mean(j) * x.rows(),
        j -> varies(j) || mean(j) != 0);
  }

  /** The sample covariance, which divides by rows − 1. */
  public SimpleMatrix covariance() {
    requireTwoRows(x.rows());
    return symmetric((i, j) -> inOwnUnits(scatter(i, j) / (x.rows() - 1), i, j), this::varies);
  }

  /** Pearson's correlation. A constant column has 1 with itself and 0 with the others. */
  public SimpleMatrix correlation() {
    requireTwoRows(x.rows());
    return symmetric((i, j) -> i == j ? 1 : correlation(i, j), j -> true);
  }

  private double correlation(int i, int j) {
    if (!varies(i) || !varies(j)) {
      return 0;
    }
    return Math.max(-1, Math.min(1, scatter(i, j) / Math.sqrt(scatter(i, i) * scatter(j, j))));
  }

  /** Σ (zᵢ − z̄ᵢ)(zⱼ − z̄ⱼ) over the rows. */
  double scatter(int i, int j) {
    if (!varies(i) || !varies(j)) {
      return 0;
    }
    return (gram.get(i, j) + gram.get(j, i)) / 2 - sums.get(i) * sums.get(j) / x.rows();
  }

  double scaledMean(int j) {
    return varies(j) ? sums.get(j) / x.rows() : 0;
  }

  double mean(int j) {
    return x.scales().get(j).restored(scaledMean(j));
  }

  private boolean varies(int j) {
    return x.scales().get(j).deviation() != 0;
  }

  private double inOwnUnits(double product, int i, int j) {
    return Math.scalb(product, x.scales().get(i).exponent() + x.scales().get(j).exponent());
  }

  private SimpleMatrix symmetric(Entry entry, IntPredicate hasPositiveDiagonal) {
    SimpleMatrix matrix = new SimpleMatrix(x.columns(), x.columns());
    for (int i = 0; i < x.columns(); i++) {
      if (varies(i) && scatter(i, i) <= 0) {
        throw new Refusal(
            "The variance of column %d is lost in the profile's error. Use a lower tolerance."
                .formatted(i + 1));
      }
      for (int j = 0; j <= i; j++) {
        matrix.set(i, j, entry.at(i, j));
        matrix.set(j, i, matrix.get(i, j));
      }
      if (hasPositiveDiagonal.test(i) && matrix.get(i, i) < Double.MIN_NORMAL) {
        throw Matrices.tooSmall();
      }
    }
    return Matrices.requireFinite(matrix);
  }

  private interface Entry {
    double at(int i, int j);
  }
}
