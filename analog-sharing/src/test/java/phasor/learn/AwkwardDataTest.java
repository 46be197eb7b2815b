package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static phasor.learn.Sample.CANCER;
import static phasor.learn.Sample.DIABETES;
import static phasor.learn.Sample.assertClose;
import static phasor.learn.Sample.options;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.learn.Metrics.Classification;
import phasor.learn.Metrics.Regression;
import phasor.learn.TrainingOptions.Solver;
import phasor.plan.Refusal;

class AwkwardDataTest {
  @ParameterizedTest
  @CsvSource({"DIRECT, true", "DIRECT, false", "LBFGS, true", "LBFGS, false"})
  void aColumnOfBillionthsTrainsBesideOneOfBillions(Solver solver, boolean standardize) {
    Sample unit = Sample.gaussian(200, 3, x -> 2 * x[0] - 3 * x[1] + x[2]);
    SimpleMatrix x = unit.x().mult(SimpleMatrix.diag(1e-9, 1e9, 100));
    x.setColumn(2, x.getColumn(2).plus(1.7e9));

    FitResult fit = unit.with(x).fit(unit.numbers(), options(solver, 100, 0, true, standardize));

    double[] w = fit.model().coefficients()[0];
    assertThat(fit.converged()).isTrue();
    assertClose(new double[] {w[0] * 1e-9, w[1] * 1e9, w[2] * 100}, new double[] {2, -3, 1}, 1e-7);
    assertClose(fit.model().intercepts(), new double[] {-1.7e7}, 1e-7);
  }

  @Test
  void aClassifierDoesNotDependOnTheColumnsUnits() {
    SimpleMatrix x =
        CANCER.x().elementOp((int i, int j, double v) -> v * (j < 15 ? 1e-150 : 1e150));
    TrainingOptions options = options(Solver.LBFGS, 0.01);

    assertClose(
        CANCER.with(x).fit(CANCER.classes(), options).model().scores(x).toArray2(),
        CANCER.fit(CANCER.classes(), options).model().scores(CANCER.x()).toArray2(),
        1e-6);
  }

  @Test
  void aPenaltyInRawUnitsSilencesATinyColumnAndStillConverges() {
    SimpleMatrix x = CANCER.x().elementOp((int i, int j, double v) -> j == 0 ? v * 1e-9 : v);

    FitResult fit =
        CANCER.with(x).fit(CANCER.classes(), options(Solver.LBFGS, 1000, 0.01, true, false));

    assertThat(fit.converged()).isTrue();
    assertThat(fit.model().coefficients()[0][0]).isCloseTo(0, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1e-9, 0", "100, 1.7e9", "1e100, 0"})
  void labelsOfAnySizeConverge(double unit, double offset) {
    Sample data = Sample.gaussian(100, 2, x -> offset + unit * (x[0] + 2 * x[1]));

    FitResult fit = data.fit(data.numbers(), options(Solver.LBFGS, 0));

    assertThat(fit.converged()).isTrue();
    assertClose(fit.model().coefficients()[0], new double[] {unit, 2 * unit}, 1e-7);
  }

  @ParameterizedTest
  @CsvSource({"14", "-20"})
  void countsOfMillionsAndRatesOfBillionthsConverge(double logMean) {
    Sample data = Sample.gaussian(300, 2, x -> Math.exp(logMean + x[0] - x[1] / 2));
    Labels counts = Labels.ofCounts(data.y());

    FitResult fit =
        data.fit(
            counts, new TrainingOptions(Solver.LBFGS, 100, 0.1, 1e-6, List.of(0.0), 0, true, true));

    assertClose(fit.model().coefficients()[0], new double[] {1, -0.5}, 1e-6);
    assertThat(fit.converged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"DIRECT, 0", "DIRECT, 1e-9", "LBFGS, 0"})
  void duplicatesSplitTheirWeightAndConstantsGetNone(Solver solver, double error) {
    SimpleMatrix x =
        DIABETES.x().concatColumns(DIABETES.x().getColumn(2), SimpleMatrix.filled(442, 1, 0.1));
    TrainingOptions options =
        new TrainingOptions(solver, 100, 0.1, 1e-7, List.of(0.0), 0, true, true);
    Features shared =
        (error == 0 ? RoundingMatrix.wide(x) : RoundingMatrix.noisy(x, error)).features();

    FitResult fit = DIABETES.with(x).training(DIABETES.numbers(), options).fit(shared);

    double[] alone =
        Sample.JSON.treeToValue(
            Sample.SCIKIT_LEARN.at("/diabetes-linear/coefficients/0"), double[].class);
    double[] expected = Arrays.copyOf(alone, 12);
    expected[2] = alone[2] / 2;
    expected[10] = alone[2] / 2;
    assertClose(fit.model().coefficients()[0], expected, 1e-5);
    assertThat(fit.model().coefficients()[0][11]).isZero();
    assertThat(fit.converged()).isTrue();
    assertThat(fit.collinear()).isEqualTo(solver == Solver.DIRECT ? 1 : 0);
    assertThat(DIABETES.with(x).warnings(fit, DIABETES.numbers(), options))
        .contains("Constant columns get weight 0: \"x11\".")
        .anyMatch(warning -> warning.contains("\"x10\" of \"x2\""));
  }

  @Test
  void nearlyCollinearColumnsAreStillToldApart() {
    Sample data = Sample.gaussian(200, 2, x -> x[1]);
    SimpleMatrix x = data.x().mult(new SimpleMatrix(new double[][] {{1, 1}, {0, 1e-4}}));

    FitResult fit = data.with(x).fit(data.numbers(), options(Solver.DIRECT, 0));

    assertClose(fit.model().coefficients()[0], new double[] {-1e4, 1e4}, 1e-6);
  }

  @Test
  void moreColumnsThanRowsGiveTheSolutionOfLeastNorm() {
    Sample wide = Sample.gaussian(12, 40, x -> x[0] + x[1]);
    TrainingOptions options = options(Solver.DIRECT, 0);

    FitResult direct = wide.fit(wide.numbers(), options);

    // Steps from zero never leave the rows' span, so L-BFGS finds that solution by other means.
    FitResult stepped = wide.fit(wide.numbers(), options(Solver.LBFGS, 0));
    assertClose(direct.model().coefficients(), stepped.model().coefficients(), 1e-6);
    assertThat(((Regression) direct.metrics()).r2()).isCloseTo(1, within(1e-12));
    assertThat(wide.warnings(direct, wide.numbers(), options))
        .anyMatch(warning -> warning.contains("more columns (40) than rows (12)"))
        .anyMatch(warning -> warning.contains("rank short by 29"));
  }

  @ParameterizedTest
  @CsvSource({"0, without limit", "0.01, only l2"})
  void separableClassesGiveAFiniteModelAndAWarning(double l2, String phrase) {
    Sample data = Sample.gaussian(100, 2, x -> x[0] > 0 ? 1 : 0);
    data.x().setColumn(0, data.x().getColumn(0).plus(new SimpleMatrix(data.y())));
    TrainingOptions options = options(Solver.LBFGS, l2);

    FitResult fit = data.fit(data.classes(), options);

    assertThat(((Classification) fit.metrics()).auc()).isEqualTo(1);
    assertThat(fit.history()).hasSizeLessThan(100);
    assertThat(data.warnings(fit, data.classes(), options))
        .singleElement()
        .asString()
        .contains("separable", phrase);
  }

  @Test
  void oneRowInAThousandIsLearnedAndWarnedOf() {
    Random coin = new Random(3);
    Sample data =
        Sample.gaussian(
            120_000, 2, x -> coin.nextDouble() * (1 + Math.exp(8 - 1.5 * x[0])) < 1 ? 1 : 0);
    TrainingOptions options = TrainingOptions.defaults(data.classes(), 2);

    FitResult fit = data.fit(data.classes(), options);

    assertThat(fit.model().coefficients()[0]).containsExactly(new double[] {1.5, 0}, within(0.25));
    // The classes are about unit normals 1.5 apart, whose AUC is Φ(1.5/√2).
    assertThat(((Classification) fit.metrics()).auc()).isCloseTo(0.856, within(0.04));
    assertThat(data.warnings(fit, data.classes(), options))
        .singleElement()
        .asString()
        .contains("imbalanced");
  }

  @ParameterizedTest
  @CsvSource({"DIRECT", "LBFGS"})
  void aConstantLabelIsItsOwnPrediction(Solver solver) {
    Sample data = Sample.gaussian(10, 2, x -> 7);

    FitResult fit = data.fit(data.numbers(), options(solver, 0));

    assertThat(fit.model().intercepts()).containsExactly(7);
    assertThat(fit.metrics()).isEqualTo(new Regression(0, null));
  }

  @Test
  void coefficientsBeyondADoubleAreRefused() {
    Sample data = Sample.gaussian(10, 1, x -> 1e150 * x[0]);

    assertThatThrownBy(
            () -> data.with(data.x().scale(1e-200)).fit(data.numbers(), options(Solver.DIRECT, 0)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("range of a double");
  }

  @Test
  void labelsWithNoBestModelAreRefused() {
    TrainingOptions plain = options(Solver.LBFGS, 0);
    TrainingOptions twoFolds =
        new TrainingOptions(Solver.LBFGS, 9, 0.1, 1e-6, List.of(1.0), 2, true, true);
    Labels alternating = Labels.ofClasses(new int[] {0, 1, 0, 1}, List.of("a", "b"));

    assertThatThrownBy(() -> new GlmTrainer(Labels.ofClasses(new int[3], List.of("a")), 1, plain))
        .hasMessageContaining("only one");
    assertThatThrownBy(
            () -> new GlmTrainer(Labels.ofClasses(new int[3], List.of("a", "b")), 1, plain))
        .hasMessageContaining("no rows of class \"b\"");
    assertThatThrownBy(() -> new GlmTrainer(alternating, 1, twoFolds))
        .hasMessageContaining("Without fold 1 of 2");
    assertThatThrownBy(() -> new GlmTrainer(Labels.ofCounts(new double[3]), 1, plain))
        .hasMessageContaining("no counts above 0");
  }
}
