package phasor.learn;

import static phasor.learn.Matrices.entries;

import org.ejml.simple.SimpleMatrix;
import phasor.family.RegressionFamily;
import phasor.family.Response;
import phasor.family.ScoreDerivatives;
import phasor.family.ScoreLikelihood;
import phasor.inference.Likelihood;
import phasor.inference.LikelihoodSums;

/**
 * The likelihood of a shared table: a round for the scores, one for the gradient, and a Hessian.
 */
final class SharedLikelihood implements Likelihood {
  private final RegressionFamily family;
  private final ScoreLikelihood likelihood;
  private final IndependentColumns design;
  private final SharedInformation source;

  SharedLikelihood(
      RegressionFamily family,
      Response response,
      IndependentColumns design,
      SharedInformation source) {
    this.family = family;
    this.likelihood = family.likelihood(response);
    this.design = design;
    this.source = source;
  }

  @Override
  public LikelihoodSums at(double[] weights) {
    CombinedColumns columns = design.columns();
    ScoreDerivatives rows = likelihood.at(entries(columns.times(new SimpleMatrix(weights))));
    if (!Double.isFinite(rows.deviance())) {
      throw Matrices.tooLarge();
    }
    SimpleMatrix gradient = columns.transposeTimes(Matrices.wrap(columns.rows(), 1, rows.slopes()));
    return new LikelihoodSums(
        rows.deviance(), rows.pearson(), rows.curvature(), entries(gradient), information(rows));
  }

  private double[][] information(ScoreDerivatives rows) {
    if (family.hasConstantInformation()) {
      return design.gram();
    }
    double[] diagonal = rows.diagonal();
    return diagonal == null
        ? source.byProducts(design.columns(), rows::informationTimes)
        : source.ofDiagonal(design.columns(), diagonal, design.replaced());
  }
}
