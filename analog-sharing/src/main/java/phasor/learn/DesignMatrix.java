package phasor.learn;

import static phasor.learn.Matrices.entries;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.ColumnScale;
import phasor.matrix.SharedMatrix;

/**
 * The matrix A that a model's weights apply to: a table's columns, centred or not and each divided
 * by some number, and then a column of ones if there is an intercept.
 *
 * <p>It is a view, A = Z·diag(factors) + 1·offsetsᵀ, so one sharing of Z serves every such A.
 */
final class DesignMatrix implements SharedMatrix {
  private final Features x;
  private final boolean centred;
  private final double[] divisors;
  private final double[] factors;
  private final double[] offsets;

  /** A column whose divisor is 0 becomes a column of zeros. */
  private DesignMatrix(
      Features x, boolean centred, ToDoubleFunction<ColumnScale> divisor, boolean intercept) {
    this.x = x;
    this.centred = centred;
    divisors = x.scales().stream().mapToDouble(divisor).toArray();
    factors = new double[divisors.length + (intercept ? 1 : 0)];
    offsets = new double[factors.length];
    for (int j = 0; j < divisors.length; j++) {
      ColumnScale scale = x.scales().get(j);
      factors[j] = scale.deviation() == 0 ? 0 : 1 / Math.scalb(divisors[j], -scale.exponent());
      offsets[j] = centred || divisors[j] == 0 ? 0 : scale.mean() / divisors[j];
    }
    if (intercept) {
      offsets[divisors.length] = 1;
    }
  }

  /** The columns as they are. */
  static DesignMatrix raw(Features x, boolean intercept) {
    return new DesignMatrix(x, false, scale -> 1, intercept);
  }

  /** Columns of mean 0 and deviation 1. */
  static DesignMatrix standardized(Features x, boolean intercept) {
    return new DesignMatrix(x, true, ColumnScale::deviation, intercept);
  }

  /** Columns of mean square 1, for a model through the origin. */
  static DesignMatrix normalized(Features x) {
    return new DesignMatrix(x, false, scale -> Math.hypot(scale.mean(), scale.deviation()), false);
  }

  @Override
  public int rows() {
    return x.rows();
  }

  @Override
  public int columns() {
    return factors.length;
  }

  @Override
  public SimpleMatrix times(SimpleMatrix b) {
    SimpleMatrix product = x.scaled().times(operand(b));
    double[] shift = shift(b);
    double[] entries = entries(product);
    for (int at = 0, size = product.getNumElements(); at < size; at += shift.length) {
      for (int k = 0; k < shift.length; k++) {
        entries[at + k] += shift[k];
      }
    }
    return product;
  }

  @Override
  public SimpleMatrix transposeTimes(SimpleMatrix b) {
    return unfold(x.scaled().transposeTimes(Matrices.requireFinite(b)), Matrices.columnSums(b));
  }

  /** Z is centred, so the terms in Zᵀ·1 are left out. */
  @Override
  public SimpleMatrix gramTimes(SimpleMatrix b) {
    double[] sums = Arrays.stream(shift(b)).map(shift -> rows() * shift).toArray();
    return unfold(x.scaled().gramTimes(operand(b)), sums);
  }

  /** Two rounds. */
  @Override
  public SimpleMatrix gram() {
    Moments moments = Moments.of(x);
    SimpleMatrix gram = new SimpleMatrix(columns(), columns());
    double[] means = offsets.clone();
    for (int i = 0; i < divisors.length; i++) {
      means[i] += factors[i] * moments.scaledMean(i);
      for (int j = 0; j < divisors.length; j++) {
        gram.set(i, j, factors[i] * factors[j] * moments.scatter(i, j));
      }
    }
    SimpleMatrix mean = new SimpleMatrix(means);
    return gram.plus(rows(), mean.mult(mean.transpose()));
  }

  /** Entry i, j of AᵀA/rows is wrong by at most e[i]·e[j]. */
  double[] gramErrors() {
    return Arrays.stream(factors).map(factor -> factor * Math.sqrt(x.errorBound())).toArray();
  }

  /** P, such that ½·Σ P[j]·w[j]² is λ/2·‖w‖² on these columns, or on the table's own. */
  double[] penalty(double l2, boolean onOwnUnits) {
    double[] penalty = new double[columns()];
    for (int j = 0; j < divisors.length; j++) {
      boolean rescaled = onOwnUnits && divisors[j] != 0;
      // At the cap a column's part in any score is far below rounding.
      penalty[j] = rescaled ? Math.min(l2 / divisors[j] / divisors[j], 1e100) : l2;
    }
    return penalty;
  }

  /** L, such that Σ L[j]·|w[j]| is l1·‖w‖₁ on these columns, or on the table's own. */
  double[] l1(double l1, boolean onOwnUnits) {
    double[] factors = new double[columns()];
    for (int j = 0; j < divisors.length; j++) {
      factors[j] = Math.min(onOwnUnits && divisors[j] != 0 ? l1 / divisors[j] : l1, 1e100);
    }
    return factors;
  }

  /** The same scores as a function of the table's own columns. */
  LinearModel model(Family family, SimpleMatrix weights, double centre, double unit) {
    double[][] coefficients = new double[weights.getNumCols()][divisors.length];
    double[] intercepts = new double[weights.getNumCols()];
    for (int k = 0; k < intercepts.length; k++) {
      double intercept = columns() > divisors.length ? weights.get(divisors.length, k) : 0;
      for (int j = 0; j < divisors.length; j++) {
        if (divisors[j] != 0) {
          coefficients[k][j] = weights.get(j, k) * (unit / divisors[j]);
          intercept -= centred ? weights.get(j, k) * (x.scales().get(j).mean() / divisors[j]) : 0;
          if (unit / divisors[j] < Double.MIN_NORMAL) {
            throw Matrices.tooSmall();
          }
        }
      }
      intercepts[k] = centre + unit * intercept;
    }
    return new LinearModel(family, coefficients, intercepts);
  }

  /** diag(factors)·B, without the intercept's row: what the parties multiply by. */
  private SimpleMatrix operand(SimpleMatrix b) {
    return Matrices.requireFinite(Matrices.scaleRows(factors, b).rows(0, divisors.length));
  }

  /** offsetsᵀ·B. */
  private double[] shift(SimpleMatrix b) {
    return Matrices.columnSums(Matrices.scaleRows(offsets, b));
  }

  /** Aᵀ·R, from Zᵀ·R and 1ᵀ·R. */
  private SimpleMatrix unfold(SimpleMatrix product, double[] sums) {
    SimpleMatrix result = new SimpleMatrix(columns(), sums.length);
    for (int j = 0; j < columns(); j++) {
      for (int k = 0; k < sums.length; k++) {
        double shared = factors[j] == 0 ? 0 : factors[j] * product.get(j, k);
        result.set(j, k, shared + offsets[j] * sums[k]);
      }
    }
    return result;
  }
}
