package phasor.learn;

import static phasor.learn.Matrices.entries;

import java.util.List;
import java.util.SplittableRandom;
import org.ejml.simple.SimpleMatrix;
import phasor.learn.Objective.Point;
import phasor.matrix.SharedMatrix;

/**
 * Each column's mean and spread when rows are weighted by the loss's curvature d, for each score of
 * a row. For random signs s, an entry of Aᵀ(s·√d) has the mean square Σ d·a², so a few products
 * estimate the Hessian's diagonal. One weighted Gram matrix for each class would cost more than all
 * the steps that it saves.
 *
 * @param means Σ d·a / Σ d; 0 for the intercept, and everywhere if there is none
 * @param spreads about Σ d·(a − mean)²
 */
record CurvatureSketch(SimpleMatrix means, SimpleMatrix spreads) {
  private static final int PROBES = 8;

  /** The rounds that {@link #of} takes, each like a gradient's. */
  static final int ROUNDS = PROBES + 1;

  private static final double NUDGE = 1e-4;

  /**
   * The sketches of runs at their present weights.
   *
   * @param intercept whether the last column is all ones
   */
  static List<CurvatureSketch> of(SharedMatrix x, boolean intercept, List<OptimizerState> runs) {
    // The signs hide nothing, and a resumed run must draw the same ones.
    SplittableRandom signs = new SplittableRandom(runs.get(0).iterations());
    List<SimpleMatrix> curvatures = runs.stream().map(CurvatureSketch::rowCurvatures).toList();
    List<SimpleMatrix> sums = Matrices.together(x::transposeTimes, curvatures);
    List<CurvatureSketch> sketches = sums.stream().map(sum -> centred(sum, intercept)).toList();
    for (int probe = 0; probe < PROBES; probe++) {
      List<SimpleMatrix> products =
          Matrices.together(
              x::transposeTimes, curvatures.stream().map(d -> signedRoots(d, signs)).toList());
      for (int n = 0; n < runs.size(); n++) {
        sketches.get(n).add(products.get(n));
      }
    }
    for (int n = 0, last = x.columns() - 1; intercept && n < runs.size(); n++) {
      sketches.get(n).spreads.setRow(last, sums.get(n).getRow(last));
    }
    return sketches;
  }

  /**
   * The objective's second derivative by each score, from the residuals at nudged scores, which
   * serves every family. Rows are nudged up or down at random, since Cox's loss ignores a common
   * shift.
   */
  private static SimpleMatrix rowCurvatures(OptimizerState run) {
    Point point = run.point;
    int outputs = point.scores().getNumCols();
    SplittableRandom signs = new SplittableRandom(0);
    double[] nudges = new double[point.scores().getNumRows()];
    for (int row = 0; row < nudges.length; row++) {
      nudges[row] = signs.nextBoolean() ? NUDGE : -NUDGE;
    }
    SimpleMatrix curvatures = point.scores().createLike();
    for (int k = 0; k < outputs; k++) {
      SimpleMatrix scores = point.scores().copy();
      for (int row = 0; row < nudges.length; row++) {
        entries(scores)[row * outputs + k] += nudges[row];
      }
      SimpleMatrix residuals = run.objective.at(point.weights(), scores).residuals();
      for (int row = 0; row < nudges.length; row++) {
        double slope = (residuals.get(row, k) - point.residuals().get(row, k)) / nudges[row];
        curvatures.set(row, k, slope > 0 && Double.isFinite(slope) ? slope : 0);
      }
    }
    return curvatures;
  }

  private static CurvatureSketch centred(SimpleMatrix sums, boolean intercept) {
    int last = sums.getNumRows() - 1;
    SimpleMatrix means =
        sums.elementOp(
            (int j, int k, double sum) ->
                intercept && j < last && sums.get(last, k) > 0 ? sum / sums.get(last, k) : 0);
    return new CurvatureSketch(means, sums.createLike());
  }

  private static SimpleMatrix signedRoots(SimpleMatrix curvatures, SplittableRandom signs) {
    return curvatures.elementOp(
        (int row, int k, double d) -> (2 * (signs.nextInt() & 1) - 1) * Math.sqrt(d));
  }

  private void add(SimpleMatrix product) {
    int last = product.getNumRows() - 1;
    for (int j = 0; j <= last; j++) {
      for (int k = 0; k < product.getNumCols(); k++) {
        double centred = product.get(j, k) - means.get(j, k) * product.get(last, k);
        spreads.set(j, k, spreads.get(j, k) + centred * centred / PROBES);
      }
    }
  }

  @Override
  public String toString() {
    return "CurvatureSketch";
  }
}
