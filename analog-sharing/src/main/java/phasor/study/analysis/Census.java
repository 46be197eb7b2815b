package phasor.study.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import phasor.family.GlmFamily;
import phasor.family.InterceptSums;
import phasor.family.Response;
import phasor.study.plan.AnalysisType;
import phasor.study.plan.StudyPlan;
import phasor.study.plan.StudyPlan.Analysis;

/**
 * The sums of round 1, of one owner or of several: the rows, each number's sum, each level's count,
 * and five sums for each analysis. Three of those give a regression's intercept-only fit, and two
 * say how evenly its offsets weigh the rows.
 */
final class Census {
  private static final int PER_ANALYSIS = 5;

  private final StudyPlan plan;
  private final List<Term> terms;
  private final double[] sums;

  Census(StudyPlan plan, double[] sums) {
    this.plan = plan;
    this.terms = Term.of(plan.columns());
    this.sums = sums;
  }

  static int count(StudyPlan plan) {
    return 1 + Term.of(plan.columns()).size() + PER_ANALYSIS * plan.analyses().size();
  }

  static double[] sums(StudyPlan plan, Cohort cohort) {
    DoubleStream.Builder sums = DoubleStream.builder().add(cohort.rows());
    for (Term term : Term.of(plan.columns())) {
      DoubleStream values = Arrays.stream(cohort.values(term.column()));
      sums.add(
          term.column().isCategory()
              ? values.filter(level -> level == term.levelIndex()).count()
              : values.sum());
    }
    for (Analysis analysis : plan.analyses()) {
      InterceptSums start = new InterceptSums(0, 0, 0);
      if (analysis.type().isRegression()
          && RegressionAnalysis.family(analysis) instanceof GlmFamily family) {
        start = InterceptSums.of(family, cohort.response(analysis));
      }
      double[] weights = weighsRows(analysis) ? weights(analysis, cohort) : new double[0];
      sums.add(start.numerator()).add(start.denominator()).add(start.shift());
      sums.add(Arrays.stream(weights).sum()).add(Arrays.stream(weights).map(w -> w * w).sum());
    }
    return sums.build().toArray();
  }

  /** Whether the analysis has an offset that multiplies each row's part in its sums. */
  static boolean weighsRows(Analysis analysis) {
    return (analysis.offset() != null || analysis.exposure() != null)
        && analysis.type() != AnalysisType.LINEAR_REGRESSION
        && analysis.type() != AnalysisType.LOGISTIC_REGRESSION;
  }

  private static double[] weights(Analysis analysis, Cohort cohort) {
    Response response = cohort.response(analysis);
    double[] weights = new double[cohort.rows()];
    Arrays.setAll(
        weights,
        i ->
            analysis.type() == AnalysisType.GAMMA_REGRESSION
                ? response.labels()[i] * StrictMath.exp(-response.offset(i))
                : StrictMath.exp(response.offset(i)));
    return weights;
  }

  /** The sums of the other owners, as one of them can work them out. */
  Census less(double[] own) {
    double[] rest = new double[sums.length];
    Arrays.setAll(rest, i -> sums[i] - own[i]);
    for (Analysis analysis : plan.analyses()) {
      // If this owner has nearly all of the squares, what is left may be only rounding.
      int squares = at(analysis) + 4;
      rest[squares] = Math.max(rest[squares], 1e-14 * sums[squares]);
    }
    return new Census(plan, rest);
  }

  /** False if an owner withheld the rows, a count or a column's sum. */
  boolean isComplete() {
    return Arrays.stream(sums, 0, 1 + terms.size()).allMatch(Double::isFinite);
  }

  long rows() {
    return Math.round(sums[0]);
  }

  long count(Term level) {
    return Math.round(sum(level));
  }

  double[] means(List<Term> wanted) {
    return wanted.stream().mapToDouble(term -> sum(term) / rows()).toArray();
  }

  InterceptSums interceptSums(Analysis analysis) {
    int at = at(analysis);
    return new InterceptSums(sums[at], sums[at + 1], sums[at + 2]);
  }

  /** Kish's (Σw)² / Σw²: how many equal rows would weigh as evenly as these do. */
  double effectiveRows(Analysis analysis) {
    int at = at(analysis);
    return sums[at + 3] * sums[at + 3] / sums[at + 4];
  }

  private double sum(Term term) {
    return sums[1 + terms.indexOf(term)];
  }

  private int at(Analysis analysis) {
    return 1 + terms.size() + PER_ANALYSIS * plan.analyses().indexOf(analysis);
  }
}
