package phasor.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.client.JobRequest;
import picocli.CommandLine.Option;

/** The fields of a training job. What is not given is left to the master's defaults. */
final class TrainingFlags {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      order = 4,
      converter = Regression.Names.class,
      completionCandidates = Regression.Names.class,
      description =
          "${COMPLETION-CANDIDATES}. Default: cox with --event, poisson with --exposure, logistic"
              + " for classes, else linear.")
  @Nullable Regression type;

  @Option(
      names = "--inference",
      order = 5,
      description = "Fit with no penalty, and give standard errors, intervals and p-values.")
  boolean inference;

  @Option(
      names = "--class-weight",
      paramLabel = "HOW",
      order = 48,
      description = "balanced: weight the rows so that every class counts the same.")
  void classWeight(String how) {
    fields.put("classWeight", how);
  }

  @Option(
      names = "--l1",
      paramLabel = "X",
      order = 49,
      description = "The lasso's penalty, which sets weak weights to 0. Default: 0.")
  void l1(double penalty) {
    fields.put("l1", penalty);
  }

  @Option(
      names = "--l2",
      paramLabel = "X",
      order = 50,
      description = "The penalty λ. Default: 1/rows, and 0 for linear.")
  void l2(double penalty) {
    fields.put("l2", penalty);
  }

  @Option(
      names = "--l2-grid",
      paramLabel = "X",
      split = ",",
      order = 51,
      description = "Choose λ among these by cross-validation.")
  private List<Double> grid = new ArrayList<>();

  @Option(
      names = "--folds",
      paramLabel = "K",
      order = 52,
      description = "For --l2-grid. Default: 5.")
  void folds(int count) {
    fields.put("folds", count);
  }

  @Option(
      names = "--iterations",
      paramLabel = "N",
      order = 53,
      description = "The most steps. Default: 1000.")
  void iterations(int count) {
    fields.put("iterations", count);
  }

  @Option(
      names = "--gradient-tolerance",
      paramLabel = "X",
      order = 54,
      description = "Stop when no entry of the gradient is larger. Default: 1e-6.")
  void gradientTolerance(double tolerance) {
    fields.put("gradientTolerance", tolerance);
  }

  @Option(
      names = "--optimizer",
      paramLabel = "NAME",
      order = 55,
      description = "lbfgs (default) or gradient-descent.")
  void optimizer(String name) {
    fields.put("optimizer", name);
  }

  @Option(
      names = "--learning-rate",
      paramLabel = "X",
      order = 56,
      description = "For gradient descent. Default: 0.1.")
  void learningRate(double rate) {
    fields.put("learningRate", rate);
  }

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      order = 57,
      description = "two-round (default), or one-round: the paper's Algorithm 2.")
  void protocol(String name) {
    fields.put("protocol", name);
  }

  @Option(names = "--no-intercept", order = 58, description = "Fit no intercept.")
  void noIntercept(boolean none) {
    fields.put("intercept", !none);
  }

  @Option(
      names = "--no-standardize",
      order = 59,
      description = "Penalise the weights in the file's own units.")
  void noStandardize(boolean none) {
    fields.put("standardize", !none);
  }

  JobRequest request(Regression regression, String dataset) {
    JobRequest request = JobRequest.of(regression.jobType()).with("dataset", dataset);
    for (Map.Entry<String, Object> field : fields.entrySet()) {
      request = request.with(field.getKey(), field.getValue());
    }
    request = inference ? request.inference() : request;
    return grid.isEmpty() ? request : request.with("l2Grid", grid);
  }

  boolean mayRunLong() {
    return !grid.isEmpty() || fields.containsKey("iterations");
  }
}
