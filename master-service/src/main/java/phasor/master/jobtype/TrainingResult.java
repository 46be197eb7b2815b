package phasor.master.jobtype;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.inference.InferenceTable;
import phasor.learn.FitResult;
import phasor.learn.Metrics;
import phasor.master.model.Model;
import phasor.matrix.ColumnScale;

/**
 * The result of a regression.
 *
 * @param standardizedCoefficients each coefficient times its column's deviation, to rank them by
 * @param metrics under "train", and "test" if there is a test dataset
 */
record TrainingResult(
    UUID model,
    List<String> features,
    @Nullable List<String> classes,
    double[][] coefficients,
    double[] intercepts,
    double[][] standardizedCoefficients,
    double l2,
    String solver,
    int iterations,
    boolean converged,
    List<Step> history,
    List<FitResult.Candidate> candidates,
    Map<String, Metrics> metrics,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable InferenceTable inference) {
  record Step(int iteration, double objective) {}

  static TrainingResult of(
      UUID id,
      Model model,
      ModelFitter.Fitted fit,
      List<ColumnScale> scales,
      Map<String, Metrics> metrics) {
    double[][] coefficients = fit.model().coefficients();
    double[] history = fit.history();
    return new TrainingResult(
        id,
        model.layout().names(),
        model.classes(),
        coefficients,
        fit.model().intercepts(),
        Arrays.stream(coefficients).map(row -> standardized(row, scales)).toArray(double[][]::new),
        fit.l2(),
        fit.solver(),
        history.length,
        fit.converged(),
        IntStream.range(0, history.length).mapToObj(j -> new Step(j + 1, history[j])).toList(),
        fit.candidates(),
        metrics,
        fit.inference());
  }

  private static double[] standardized(double[] row, List<ColumnScale> scales) {
    return IntStream.range(0, row.length)
        .mapToDouble(j -> row[j] * scales.get(j).deviation())
        .toArray();
  }

  @Override
  public String toString() {
    return "TrainingResult[" + model + "]";
  }
}
