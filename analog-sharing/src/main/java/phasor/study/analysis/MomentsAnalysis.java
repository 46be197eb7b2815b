package phasor.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ejml.simple.SimpleMatrix;
import phasor.family.LinearFamily;
import phasor.family.Response;
import phasor.inference.LikelihoodSums;
import phasor.inference.PlainLikelihood;
import phasor.learn.Pca;
import phasor.study.plan.StudyPlan.Analysis;

/** Covariance, correlation and principal components. It asks once for centred cross-products. */
final class MomentsAnalysis implements RunningAnalysis {
  private final Analysis analysis;
  private final Census census;
  private final List<Term> terms;

  /** The cross-products of a column of ones and the centred terms. */
  private double[][] products = {};

  MomentsAnalysis(Analysis analysis, Census census) {
    this.analysis = analysis;
    this.census = census;
    terms = Term.of(analysis.features());
  }

  @Override
  public boolean ended() {
    return products.length > 0;
  }

  @Override
  public int count() {
    return LikelihoodSums.length(1 + terms.size());
  }

  @Override
  public double[] question() {
    return census.means(terms);
  }

  /** They are the Hessian of least squares. With labels of 0 its other sums are 0. */
  @Override
  public double[] sums(Cohort cohort) {
    return new PlainLikelihood(
            new LinearFamily(),
            Response.of(new double[cohort.rows()]),
            cohort.values(terms),
            cohort.centres(terms, census))
        .at(new double[1 + terms.size()])
        .toArray();
  }

  @Override
  public boolean accept(double[] totals) {
    products = LikelihoodSums.fromArray(totals, 1 + terms.size()).information();
    return Arrays.stream(totals).allMatch(Double::isFinite);
  }

  @Override
  public AnalysisResult result() {
    return switch (analysis.type()) {
      case COVARIANCE -> new AnalysisResult.Matrix(Term.names(terms), covariance(), List.of());
      case CORRELATION -> correlation();
      default -> components();
    };
  }

  private double[][] covariance() {
    long rows = census.rows();
    double[][] covariance = new double[terms.size()][terms.size()];
    for (int i = 0; i < covariance.length; i++) {
      for (int j = 0; j < covariance.length; j++) {
        double scatter = products[i + 1][j + 1] - products[0][i + 1] * products[0][j + 1] / rows;
        covariance[i][j] = scatter / (rows - 1);
      }
    }
    return covariance;
  }

  private AnalysisResult correlation() {
    double[][] covariance = covariance();
    double[][] correlation = new double[terms.size()][terms.size()];
    List<String> warnings = new ArrayList<>();
    for (int i = 0; i < correlation.length; i++) {
      for (int j = 0; j < correlation.length; j++) {
        double scale = Math.sqrt(covariance[i][i]) * Math.sqrt(covariance[j][j]);
        double value = scale > 0 ? Math.max(-1, Math.min(1, covariance[i][j] / scale)) : 0;
        correlation[i][j] = i == j ? 1 : value;
      }
      if (!(covariance[i][i] > 0)) {
        warnings.add(
            "\"%s\" is constant, so it has no correlation and shows 0 in its place."
                .formatted(terms.get(i).name()));
      }
    }
    return new AnalysisResult.Matrix(Term.names(terms), correlation, warnings);
  }

  private AnalysisResult components() {
    int count = Objects.requireNonNullElse(analysis.components(), terms.size());
    Pca pca = Pca.of(new SimpleMatrix(covariance()), question(), count);
    return new AnalysisResult.Components(
        Term.names(terms),
        pca.projection().coefficients(),
        pca.projection().intercepts(),
        pca.explainedVariance(),
        pca.explainedVarianceRatio());
  }
}
