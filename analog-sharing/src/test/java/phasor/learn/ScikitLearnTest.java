package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static phasor.learn.Sample.CANCER;
import static phasor.learn.Sample.DIABETES;
import static phasor.learn.Sample.DIGITS;
import static phasor.learn.Sample.JSON;
import static phasor.learn.Sample.SCIKIT_LEARN;
import static phasor.learn.Sample.assertClose;
import static phasor.learn.Sample.options;

import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.learn.Metrics.Classification;
import phasor.learn.Metrics.Regression;
import phasor.learn.TrainingOptions.Solver;
import tools.jackson.databind.JsonNode;

/** With the rounding of shares, the learners reach a gradient of 1e-8 and scikit-learn's models. */
class ScikitLearnTest {
  @Test
  void logisticRegressionOnBreastCancer() {
    FitResult fit = CANCER.fit(CANCER.classes(), options(Solver.LBFGS, 1.0 / 569));

    JsonNode expected = assertModel(fit, "wdbc-logistic", 1e-5);
    Classification metrics = (Classification) fit.metrics();
    assertThat(metrics.accuracy()).isCloseTo(expected.get("accuracy").asDouble(), within(1e-12));
    assertThat(metrics.logLoss()).isCloseTo(expected.get("logLoss").asDouble(), within(1e-6));
    assertThat(metrics.auc()).isCloseTo(expected.get("auc").asDouble(), within(1e-12));
    assertThat(fit.history()).hasSizeLessThan(50);
  }

  @Test
  void theDefaultsAreScikitLearns() {
    Labels labels = CANCER.classes();

    assertModel(CANCER.fit(labels, TrainingOptions.defaults(labels, 30)), "wdbc-logistic", 1e-3);
  }

  @Test
  void softmaxOnDigits() {
    FitResult fit = DIGITS.fit(DIGITS.classes(), options(Solver.LBFGS, 1.0 / 1797));

    JsonNode expected = assertModel(fit, "digits-softmax", 1e-4);
    Classification metrics = (Classification) fit.metrics();
    assertThat(metrics.accuracy()).isCloseTo(expected.get("accuracy").asDouble(), within(1e-12));
    assertThat(metrics.logLoss()).isCloseTo(expected.get("logLoss").asDouble(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "DIRECT, 0, diabetes-linear, 1e-9",
    "LBFGS, 0, diabetes-linear, 1e-6",
    "DIRECT, 0.1, diabetes-ridge-l2-0.1, 1e-9",
    "LBFGS, 0.1, diabetes-ridge-l2-0.1, 1e-6",
    "GRADIENT_DESCENT, 0.1, diabetes-ridge-l2-0.1, 1e-6"
  })
  void linearRegressionOnDiabetes(Solver solver, double l2, String name, double tolerance) {
    FitResult fit = DIABETES.fit(DIABETES.numbers(), options(solver, l2));

    double rmse = assertModel(fit, name, tolerance).get("rmse").asDouble();
    assertThat(((Regression) fit.metrics()).rmse()).isCloseTo(rmse, within(1e-6));
  }

  @Test
  void poissonRegressionOnDiabetes() {
    FitResult fit = DIABETES.fit(Labels.ofCounts(DIABETES.y()), options(Solver.LBFGS, 1.0 / 442));

    double rmse = assertModel(fit, "diabetes-poisson", 1e-5).get("rmse").asDouble();
    assertThat(((Regression) fit.metrics()).rmse()).isCloseTo(rmse, within(1e-5));
  }

  @Test
  void pcaOnDigits() {
    Pca pca = Pca.of(RoundingMatrix.wide(DIGITS.x()).features(), 5);

    JsonNode expected = SCIKIT_LEARN.get("digits-pca");
    double[] variances = JSON.treeToValue(expected.get("explainedVariance"), double[].class);
    assertClose(pca.explainedVariance(), variances, 1e-10);
    double[][] components = JSON.treeToValue(expected.get("components"), double[][].class);
    SimpleMatrix projected = pca.projection().scores(DIGITS.x());
    for (int k = 0; k < 5; k++) {
      SimpleMatrix component = new SimpleMatrix(pca.projection().coefficients()[k]);
      assertThat(Math.abs(component.dot(new SimpleMatrix(components[k]))))
          .isCloseTo(1, within(1e-10));
      assertThat(component.elementMax()).isEqualTo(component.elementMaxAbs());
      SimpleMatrix scores = projected.getColumn(k);
      assertThat(scores.dot(scores) / 1796).isCloseTo(variances[k], within(1e-8));
    }
  }

  private static JsonNode assertModel(FitResult fit, String name, double tolerance) {
    JsonNode expected = SCIKIT_LEARN.get(name);
    assertThat(fit.converged()).isTrue();
    assertClose(
        fit.model().coefficients(),
        JSON.treeToValue(expected.get("coefficients"), double[][].class),
        tolerance);
    assertClose(
        fit.model().intercepts(),
        JSON.treeToValue(expected.get("intercepts"), double[].class),
        tolerance);
    return expected;
  }
}
