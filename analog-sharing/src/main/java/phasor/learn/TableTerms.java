package phasor.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.inference.TermBasis;
import phasor.matrix.ColumnScale;

/**
 * The terms of a table of inference, as R's {@code model.matrix} chooses them: a constant, and then
 * the features without each category's first level. A model through the origin has no constant, and
 * keeps every level of its first category.
 *
 * <p>A term's column is its feature, centred if there is a constant, over a unit of its own size.
 */
final class TableTerms {
  /** In place of a feature's position. */
  private static final int CONSTANT = -1;

  private final List<FeatureName> names;
  private final boolean constant;
  private final List<Integer> features = new ArrayList<>();

  TableTerms(List<FeatureName> names, boolean constant) {
    this.names = names;
    this.constant = constant;
    if (constant) {
      features.add(CONSTANT);
    }
    Set<String> categories = new HashSet<>();
    for (int j = 0; j < names.size(); j++) {
      boolean firstLevel = names.get(j).isLevel() && categories.add(names.get(j).column());
      if (!firstLevel || (!constant && categories.size() == 1)) {
        features.add(j);
      }
    }
  }

  int count() {
    return features.size();
  }

  String name(int term) {
    int feature = features.get(term);
    return feature == CONSTANT ? TermBasis.INTERCEPT : names.get(feature).text();
  }

  CombinedColumns columns(Features x) {
    SimpleMatrix basis = new SimpleMatrix(x.columns() + 1, count());
    for (int term = 0; term < count(); term++) {
      int feature = features.get(term);
      if (feature == CONSTANT || x.scales().get(feature).deviation() != 0) {
        basis.set(feature + 1, term, 1);
      }
      if (!constant) {
        basis.set(0, term, centre(x, term));
      }
    }
    return new CombinedColumns(x.scaled(), basis, false);
  }

  /** The mean of a term's feature, in the term's unit. */
  double centre(Features x, int term) {
    int feature = features.get(term);
    return feature == CONSTANT ? 0 : x.scales().get(feature).mean() * perUnit(x, term);
  }

  /** The matrix that turns weights on the terms' columns into estimates in the file's units. */
  SimpleMatrix inFileUnits(Features x) {
    SimpleMatrix map =
        SimpleMatrix.diag(IntStream.range(0, count()).mapToDouble(t -> perUnit(x, t)).toArray());
    for (int term = 1; constant && term < count(); term++) {
      map.set(0, term, -centre(x, term));
    }
    return Matrices.requireFinite(map);
  }

  private double perUnit(Features x, int term) {
    if (features.get(term) == CONSTANT) {
      return 1;
    }
    ColumnScale scale = x.scales().get(features.get(term));
    int exponent =
        scale.deviation() == 0
            ? ColumnScale.exponentAbove(Math.abs(scale.mean()))
            : scale.exponent();
    return Math.scalb(1.0, -exponent);
  }

  /**
   * The model with these estimates, in which a reference level has weight 0.
   *
   * @param estimates those of the last terms; the constant may be left out
   */
  LinearModel model(Family family, double[] estimates) {
    double[] weights = new double[names.size() + 1];
    for (int k = 0; k < estimates.length; k++) {
      weights[features.get(count() - estimates.length + k) + 1] = estimates[k];
    }
    double[][] coefficients = {Arrays.copyOfRange(weights, 1, weights.length)};
    return new LinearModel(family, coefficients, new double[] {weights[0]});
  }
}
