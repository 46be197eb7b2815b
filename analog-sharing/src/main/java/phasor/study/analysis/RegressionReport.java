package phasor.study.analysis;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import phasor.inference.InferenceTable;
import phasor.inference.NewtonSolver;
import phasor.inference.NewtonSolver.Outcome;
import phasor.inference.TermBasis;
import phasor.study.plan.AnalysisType;
import phasor.study.plan.StudyLimits;
import phasor.study.plan.StudyPlan.Analysis;

/** Words a finished fit as a regression job would. It decides nothing that is sent. */
final class RegressionReport {
  private RegressionReport() {}

  static AnalysisResult unfitted() {
    return new AnalysisResult.Unfitted(
        false,
        List.of(
            "No model can be fitted: the label has only one class or only zeros, no feature is"
                + " left, or the sums are too large."));
  }

  static AnalysisResult of(Analysis analysis, List<Term> terms, Census census, NewtonSolver fit) {
    boolean logistic = analysis.type() == AnalysisType.LOGISTIC_REGRESSION;
    int first = analysis.type() == AnalysisType.COX_REGRESSION ? 0 : 1;
    TermBasis basis = TermBasis.centred(Term.names(terms), census.means(terms), first == 1);
    // With offsets a logistic fit only starts near the intercept-only one.
    Double nullDeviance = logistic && analysis.offset() != null ? null : fit.firstDeviance();
    InferenceTable table = InferenceTable.of(fit, basis, nullDeviance);
    double[] estimates = basis.estimates(fit.weights());
    List<Term> features = Term.of(analysis.features());
    double[] coefficients = new double[features.size()];
    List<String> warnings = new ArrayList<>(outcomeWarnings(fit.outcome()));
    for (int j = 0; j < terms.size(); j++) {
      coefficients[features.indexOf(terms.get(j))] = estimates[first + j];
      if (fit.aliased(first + j)) {
        warnings.add(
            "\"%s\" has no estimate: it is constant%s, or earlier terms explain it."
                .formatted(terms.get(j).name(), first == 0 ? " at each owner" : ""));
      }
    }
    return new AnalysisResult.Regression(
        Term.names(features),
        logistic ? Objects.requireNonNull(analysis.label()).levels() : null,
        new double[][] {coefficients},
        new double[] {first == 1 ? estimates[0] : 0},
        0,
        "newton",
        fit.evaluations(),
        fit.outcome() == Outcome.CONVERGED,
        Map.of("train", metrics(analysis.type(), table)),
        table,
        warnings);
  }

  private static List<String> outcomeWarnings(Outcome outcome) {
    return switch (outcome) {
      case SEPARATED ->
          List.of(
              "The fit did not converge, because the features separate the outcomes. It has no"
                  + " standard errors. Leave out or merge the terms with the largest estimates.");
      case NOT_CONVERGED ->
          List.of(
              "The fit did not converge in %d rounds, and has no standard errors."
                  .formatted(StudyLimits.MOST_ROUNDS));
      default -> List.of();
    };
  }

  /** Only those that follow from the totals. Accuracy, AUC and concordance would need more. */
  private static Map<String, Double> metrics(AnalysisType type, InferenceTable table) {
    Map<String, Double> metrics = new LinkedHashMap<>();
    Double deviance = table.deviance();
    Double r2 = table.r2();
    if (deviance != null && type == AnalysisType.LOGISTIC_REGRESSION) {
      metrics.put("logLoss", deviance / 2 / table.observations());
    } else if (deviance != null && type == AnalysisType.LINEAR_REGRESSION) {
      metrics.put("rmse", Math.sqrt(Math.max(0, deviance) / table.observations()));
    }
    if (r2 != null) {
      metrics.put("r2", r2);
    }
    return metrics;
  }
}
