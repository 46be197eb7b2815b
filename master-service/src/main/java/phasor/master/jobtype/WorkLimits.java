package phasor.master.jobtype;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import phasor.master.http.ApiException;
import phasor.master.http.BadSetting;

/**
 * Limits on the work that one job may ask for.
 *
 * @param maxDegree of a polynomial
 * @param maxModels in a cross-validation: candidates times folds
 * @param maxInferenceFeatures in a table of inference, whose cost grows with their square
 */
@ConfigurationProperties("phasor.compute")
record WorkLimits(
    @DefaultValue("32") int maxDegree,
    @DefaultValue("100000") int maxIterations,
    @DefaultValue("1000") int maxModels,
    @DefaultValue("500") int maxInferenceFeatures) {
  WorkLimits {
    if (maxDegree < 1 || maxIterations < 1 || maxModels < 1 || maxInferenceFeatures < 1) {
      throw new BadSetting(
          "A setting under phasor.compute is out of range.", "Keep each at 1 or more.");
    }
  }

  void requireDegree(int degree) {
    require("The polynomial's degree", degree, maxDegree, "max-degree");
  }

  void requireIterations(int iterations) {
    require("iterations", iterations, maxIterations, "max-iterations");
  }

  void requireModels(long models) {
    require("The size of l2Grid times folds", models, maxModels, "max-models");
  }

  void requireInferenceFeatures(int features) {
    require(
        "The number of features for inference",
        features,
        maxInferenceFeatures,
        "max-inference-features");
  }

  private static void require(String what, long asked, int most, String setting) {
    if (asked > most) {
      throw ApiException.unprocessable(
          "%s is %d, and the limit is %d. Lower it, or raise phasor.compute.%s."
              .formatted(what, asked, most, setting));
    }
  }
}
