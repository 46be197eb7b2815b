package phasor.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import phasor.family.CoxFamily;
import phasor.family.GammaFamily;
import phasor.family.GlmFamily;
import phasor.family.LinearFamily;
import phasor.family.LogisticFamily;
import phasor.family.PoissonFamily;
import phasor.family.RegressionFamily;
import phasor.inference.LikelihoodSums;
import phasor.inference.NewtonSolver;
import phasor.inference.PlainLikelihood;
import phasor.study.plan.StudyLimits;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;

/** Newton's method over totals. Each round asks for the deviance, gradient and Hessian. */
final class RegressionAnalysis implements RunningAnalysis {
  /** Beyond this spread of the scores the Hessian rests on a handful of rows. */
  private static final double LARGEST_SCORES = 30;

  private final Analysis analysis;
  private final Census census;
  private final RegressionFamily family;
  private final List<Term> terms = new ArrayList<>();
  private final NewtonSolver solver;
  private boolean cannotStart;
  private double lowestDeviance = Double.POSITIVE_INFINITY;

  RegressionAnalysis(Analysis analysis, Census census) {
    this.analysis = analysis;
    this.census = census;
    family = family(analysis);
    analysis.features().forEach(column -> terms.addAll(withoutReference(column)));
    double[] start = new double[terms.size() + (family.hasIntercept() ? 1 : 0)];
    if (family instanceof GlmFamily glm) {
      start[0] = census.interceptSums(analysis).intercept(glm);
    }
    cannotStart = start.length == 0 || !Double.isFinite(start[0]);
    solver =
        new NewtonSolver(family, census.rows(), start, StudyLimits.MOST_ROUNDS - 1, LARGEST_SCORES);
  }

  static RegressionFamily family(Analysis analysis) {
    return switch (analysis.type()) {
      case LINEAR_REGRESSION -> new LinearFamily();
      case LOGISTIC_REGRESSION -> new LogisticFamily();
      case POISSON_REGRESSION -> new PoissonFamily();
      case GAMMA_REGRESSION -> new GammaFamily();
      case COX_REGRESSION -> new CoxFamily();
      default -> throw new IllegalArgumentException(analysis.type() + " is no regression.");
    };
  }

  /** As in R, the reference is the first level that has any rows. */
  private List<Term> withoutReference(Column column) {
    List<Term> all = Term.of(List.of(column));
    return column.isCategory()
        ? all.stream().dropWhile(level -> census.count(level) == 0).skip(1).toList()
        : all;
  }

  @Override
  public boolean ended() {
    return cannotStart || solver.outcome() != NewtonSolver.Outcome.RUNNING;
  }

  @Override
  public int count() {
    return LikelihoodSums.length(solver.weights().length);
  }

  @Override
  public double[] question() {
    return DoubleStream.concat(Arrays.stream(census.means(terms)), Arrays.stream(solver.weights()))
        .toArray();
  }

  @Override
  public double[] sums(Cohort cohort) {
    LikelihoodSums own =
        new PlainLikelihood(
                family,
                cohort.response(analysis),
                cohort.values(terms),
                cohort.centres(terms, census))
            .at(solver.weights());
    double[] sums = own.toArray();
    // No owner's deviance is negative, so this step will be halved whatever the others send. Its
    // sums are not needed, and one row that the step overshot could make up nearly all of them.
    if (!family.isLeastSquares() && !(own.deviance() <= lowestDeviance * (1 + 1e-6))) {
      Arrays.fill(sums, Double.NaN);
    }
    return sums;
  }

  @Override
  public boolean accept(double[] totals) {
    LikelihoodSums sums = LikelihoodSums.fromArray(totals, solver.weights().length);
    if (Arrays.stream(totals).allMatch(Double::isFinite)) {
      lowestDeviance = Math.min(lowestDeviance, sums.deviance());
    } else if (solver.evaluations() == 0) {
      cannotStart = true;
      return true;
    }
    solver.accept(sums);
    return true;
  }

  @Override
  public AnalysisResult result() {
    return cannotStart
        ? RegressionReport.unfitted()
        : RegressionReport.of(analysis, terms, census, solver);
  }
}
