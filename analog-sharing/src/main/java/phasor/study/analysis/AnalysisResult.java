package phasor.study.analysis;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.inference.InferenceTable;

/** What one analysis found, with the fields of the job of its type. */
public sealed interface AnalysisResult {
  /** What a reader of the figures must know. */
  default List<String> warnings() {
    return List.of();
  }

  /** A summary. */
  record Summary(List<ColumnSummary> columns) implements AnalysisResult {}

  /** A number's mean and deviation (over rows − 1), or a category's counts by level. */
  @JsonInclude(NON_NULL)
  record ColumnSummary(
      String name,
      @Nullable Double mean,
      @Nullable Double deviation,
      @Nullable Map<String, Long> counts) {}

  /** A covariance or correlation matrix. */
  record Matrix(List<String> features, double[][] matrix, List<String> warnings)
      implements AnalysisResult {}

  /** Principal components. A row's scores are components·row + intercepts. */
  record Components(
      List<String> features,
      double[][] components,
      double[] intercepts,
      double[] explainedVariance,
      double[] explainedVarianceRatio)
      implements AnalysisResult {}

  /** A regression. Reference levels and aliased terms have the coefficient 0. */
  record Regression(
      List<String> features,
      @Nullable List<String> classes,
      double[][] coefficients,
      double[] intercepts,
      double l2,
      String solver,
      int iterations,
      boolean converged,
      Map<String, Map<String, Double>> metrics,
      InferenceTable inference,
      List<String> warnings)
      implements AnalysisResult {}

  /** A regression that could not begin. */
  record Unfitted(boolean converged, List<String> warnings) implements AnalysisResult {}
}
