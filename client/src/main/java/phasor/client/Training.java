package phasor.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a training job, in the file's own units.
 *
 * @param model the stored model's id
 * @param classes empty for a regression
 * @param coefficients one row, or one for each class of a softmax
 * @param standardizedCoefficients each coefficient times its column's standard deviation
 * @param inference null unless the request had {@link JobRequest#inference}
 */
public record Training(
    String model,
    List<String> features,
    List<String> classes,
    double[][] coefficients,
    double[] intercepts,
    double[][] standardizedCoefficients,
    double l2,
    int iterations,
    boolean converged,
    List<Step> history,
    List<Candidate> candidates,
    Metrics metrics,
    @Nullable Inference inference) {
  /** A result with no table of inference. */
  public Training(
      String model,
      List<String> features,
      List<String> classes,
      double[][] coefficients,
      double[] intercepts,
      double[][] standardizedCoefficients,
      double l2,
      int iterations,
      boolean converged,
      List<Step> history,
      List<Candidate> candidates,
      Metrics metrics) {
    this(
        model,
        features,
        classes,
        coefficients,
        intercepts,
        standardizedCoefficients,
        l2,
        iterations,
        converged,
        history,
        candidates,
        metrics,
        null);
  }

  /** A penalty from {@code l2Grid}, with its mean held-out loss. */
  public record Candidate(double l2, double loss) {}

  /** The objective after an iteration. */
  public record Step(int iteration, double objective) {}

  /** Scores on the training data, and on the test data if there was any. */
  public record Metrics(Scores train, @Nullable Scores test) {}

  /**
   * A classifier has the first two, and with two classes the third. A regression has the next two,
   * and Cox regression the last.
   */
  public record Scores(
      @Nullable Double accuracy,
      @Nullable Double logLoss,
      @Nullable Double auc,
      @Nullable Double rmse,
      @Nullable Double r2,
      @Nullable Double concordance) {
    /** Scores with no concordance. */
    public Scores(
        @Nullable Double accuracy,
        @Nullable Double logLoss,
        @Nullable Double auc,
        @Nullable Double rmse,
        @Nullable Double r2) {
      this(accuracy, logLoss, auc, rmse, r2, null);
    }
  }

  @Override
  public String toString() {
    return "Training[model=" + model + "]";
  }
}
