package phasor.master.jobtype;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.learn.Family;
import phasor.learn.TrainingOptions;
import phasor.learn.TrainingOptions.Solver;
import phasor.master.http.ApiException;

/**
 * The fields of a regression. Those after {@code folds} are left out of its JSON when null, so that
 * an Idempotency-Key of release 0.1.0 still has the same hash.
 */
record TrainingRequest(
    @JsonProperty(required = true) @Schema(description = "A dataset with a label.") String dataset,
    @Schema(description = "A dataset to measure the model on. Its columns are matched by name.")
        @Nullable String testDataset,
    @Schema(
            description = "`one-round` is Algorithm 2: two classes, by gradient descent.",
            allowableValues = {"two-round", "one-round"},
            defaultValue = "two-round")
        @Nullable Protocol protocol,
    @Schema(
            description =
                "By default `lbfgs`, except that `linear-regression` solves directly where it can.",
            allowableValues = {"lbfgs", "gradient-descent"})
        @Nullable Optimizer optimizer,
    @Schema(description = "β, for gradient descent.", defaultValue = "0.1")
        @Nullable Double learningRate,
    @Schema(description = "Exact for gradient descent, a cap for L-BFGS.", defaultValue = "1000")
        @Nullable Integer iterations,
    @Schema(
            description = "A model has converged when no entry of its gradient is larger.",
            defaultValue = "1e-6")
        @Nullable Double gradientTolerance,
    @Schema(description = "λ. By default 1/rows, and 0 for `linear-regression`.")
        @Nullable Double l2,
    @Schema(description = "Whether to fit an intercept, which is not penalised.")
        @Nullable Boolean intercept,
    @Schema(description = "Whether λ applies to columns of mean 0 and deviation 1.")
        @Nullable Boolean standardize,
    @Schema(description = "Values of λ to choose among by the mean held-out loss.")
        @Nullable List<Double> l2Grid,
    @Schema(description = "For `l2Grid`. Row i is in fold i mod `folds`.", defaultValue = "5")
        @Nullable Integer folds,
    @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(
            description = "Adds `l1`·‖w‖₁ to the objective. Weights that it removes are exactly 0.",
            defaultValue = "0")
        @Nullable Double l1,
    @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(
            description = "`balanced` weights the rows so that every class counts the same.",
            allowableValues = {"none", "balanced"},
            defaultValue = "none")
        @Nullable ClassWeight classWeight,
    @JsonInclude(JsonInclude.Include.NON_NULL)
        @Schema(
            description =
                "Fit with no penalty and each category's first level as its reference, and add"
                    + " standard errors, intervals and p-values.")
        @Nullable Boolean inference) {
  private static final int DEFAULT_FOLDS = 5;

  enum Protocol {
    @JsonProperty("two-round")
    TWO_ROUND,
    @JsonProperty("one-round")
    ONE_ROUND
  }

  enum Optimizer {
    @JsonProperty("lbfgs")
    LBFGS,
    @JsonProperty("gradient-descent")
    GRADIENT_DESCENT
  }

  enum ClassWeight {
    @JsonProperty("none")
    NONE,
    @JsonProperty("balanced")
    BALANCED
  }

  boolean wantsInference() {
    return Boolean.TRUE.equals(inference);
  }

  /** These fields over the defaults. A field that would be ignored is refused. */
  TrainingOptions options(Family family, TrainingOptions defaults) {
    double lasso = requireNonNullElse(l1, 0.0);
    Solver solver = solver(lasso > 0 ? Solver.LBFGS : defaults.solver());
    refuseIf(
        wantsInference() && (lasso != 0 || (l2 != null && l2 != 0) || l2Grid != null),
        "inference fits with no penalty, since a penalty biases the estimates. Leave out l1, l2 and"
            + " l2Grid, or inference.");
    refuseIf(
        wantsInference() && solver.hasFixedStep(),
        "inference needs the optimum itself, which a fixed step does not reach. Leave out optimizer"
            + " and protocol.");
    refuseIf(
        classWeight == ClassWeight.BALANCED && !family.classifies(),
        "classWeight applies only to logistic-regression. Leave it out, or upload the data with"
            + " weights=COLUMN.");
    refuseIf(
        Boolean.TRUE.equals(intercept) && !family.definition().hasIntercept(),
        family.jobType() + " has no intercept. Leave intercept out.");
    refuseIf(
        learningRate != null && !solver.hasFixedStep(),
        "learningRate applies only to gradient descent. Leave it out, or set optimizer to"
            + " \"gradient-descent\".");
    refuseIf(l2 != null && l2Grid != null, "l2Grid chooses l2. Give just one of them.");
    refuseIf(
        folds != null && l2Grid == null, "folds applies only to l2Grid. Give both or neither.");
    refuseIf(folds != null && folds < 2, "folds must be at least 2.");
    return new TrainingOptions(
        solver,
        requireNonNullElse(iterations, defaults.iterations()),
        requireNonNullElse(learningRate, defaults.learningRate()),
        requireNonNullElse(gradientTolerance, defaults.gradientTolerance()),
        requireNonNullElse(l2Grid, l2 == null ? defaults.l2() : List.of(l2)),
        l2Grid == null ? 0 : requireNonNullElse(folds, DEFAULT_FOLDS),
        requireNonNullElse(intercept, defaults.intercept()),
        requireNonNullElse(standardize, defaults.standardize()),
        lasso,
        classWeight == ClassWeight.BALANCED);
  }

  private Solver solver(Solver byDefault) {
    if (protocol == Protocol.ONE_ROUND) {
      refuseIf(
          optimizer == Optimizer.LBFGS,
          "Protocol \"one-round\" is gradient descent. Leave optimizer out, or use \"two-round\".");
      return Solver.ONE_ROUND;
    }
    if (optimizer == null) {
      return byDefault;
    }
    return optimizer == Optimizer.LBFGS ? Solver.LBFGS : Solver.GRADIENT_DESCENT;
  }

  private static void refuseIf(boolean wrong, String detail) {
    if (wrong) {
      throw ApiException.unprocessable(detail);
    }
  }
}
