package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static phasor.learn.Sample.CANCER;
import static phasor.learn.Sample.DIABETES;
import static phasor.learn.Sample.JSON;
import static phasor.learn.Sample.assertClose;
import static phasor.learn.Sample.options;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.learn.RoundingMatrix.Round;
import phasor.learn.TrainingOptions.Solver;
import phasor.plan.Refusal;
import phasor.share.Operation;

class TrainingTest {
  private static final Random COIN = new Random(5);
  private static final Sample NOISY =
      Sample.gaussian(203, 4, x -> x[0] - x[1] + COIN.nextGaussian() > 0.5 ? 1 : 0);
  private static final Sample SHIFTED =
      NOISY.with(NOISY.x().elementOp((int i, int j, double v) -> (v + 1) * (j + 1) / 4));

  @ParameterizedTest
  @CsvSource({
    "ONE_ROUND, false, false", "ONE_ROUND, true, false",
    "ONE_ROUND, false, true", "ONE_ROUND, true, true",
    "GRADIENT_DESCENT, false, false", "GRADIENT_DESCENT, true, false",
    "GRADIENT_DESCENT, false, true", "GRADIENT_DESCENT, true, true"
  })
  void fixedStepsFollowThePapersUpdate(Solver solver, boolean intercept, boolean standardize) {
    SimpleMatrix a = design(SHIFTED.x(), intercept, standardize);
    DoubleUnaryOperator sigmoid =
        solver == Solver.ONE_ROUND ? z -> 0.5 + z / 4 : TrainingTest::sigmoid;
    SimpleMatrix w = new SimpleMatrix(a.getNumCols(), 1);
    for (int step = 0; step < 20; step++) {
      w = w.minus(gradient(a, w, sigmoid, 0.3).scale(0.1));
    }

    FitResult fit =
        SHIFTED.fit(SHIFTED.classes(), options(solver, 20, 0.3, intercept, standardize));

    assertClose(fit.model().scores(SHIFTED.x()).toArray2(), a.mult(w).toArray2(), 1e-10);
    assertThat(fit.history()).hasSize(20);
    assertThat(fit.history()[19]).isLessThan(fit.history()[0]);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void withoutStandardisingTheOptimumIsThatOfTheRawColumns(boolean intercept) {
    LinearModel model =
        SHIFTED.fit(SHIFTED.classes(), options(Solver.LBFGS, 100, 0.3, intercept, false)).model();

    SimpleMatrix w = new SimpleMatrix(model.coefficients()[0]);
    w = intercept ? w.concatRows(new SimpleMatrix(model.intercepts())) : w;
    SimpleMatrix a = design(SHIFTED.x(), intercept, false);
    assertThat(gradient(a, w, TrainingTest::sigmoid, 0.3).elementMaxAbs()).isLessThan(1e-8);
    assertThat(model.intercepts()[0] != 0).isEqualTo(intercept);
  }

  @ParameterizedTest
  @CsvSource({"ONE_ROUND, 21", "GRADIENT_DESCENT, 40"})
  void twentyStepsAndTheirMetricsTakeNoSpareRound(Solver solver, int rounds) {
    RoundingMatrix x = RoundingMatrix.wide(NOISY.x());

    NOISY.training(NOISY.classes(), options(solver, 20, 0, true, true)).fit(x.features());

    assertThat(x.rounds).hasSize(rounds).noneMatch(Round::zero);
  }

  @Test
  void theDirectSolutionTakesOneStep() {
    assertThat(DIABETES.fit(DIABETES.numbers(), options(Solver.DIRECT, 0)).history()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"LBFGS, 0", "LBFGS, 3", "GRADIENT_DESCENT, 0", "GRADIENT_DESCENT, 3", "ONE_ROUND, 0"})
  void aResumedTrainingEndsOnTheSameBitsWithinItsWorkload(Solver solver, int folds) {
    List<Double> l2 = folds == 0 ? List.of(1e-5) : List.of(1e-4, 1.0);
    GlmTrainer training =
        CANCER.training(
            CANCER.classes(), new TrainingOptions(solver, 45, 0.1, 1e-8, l2, folds, true, true));
    Recorder recorder = new Recorder();
    RoundingMatrix whole = RoundingMatrix.wide(CANCER.x());
    FitResult undisturbed = training.fit(whole.features(), recorder, Checkpoint.START);
    assertWithinWorkload(whole, training);
    assertThat(recorder.fractions).allMatch(f -> f > 0 && f <= 1).endsWith(1.0);

    List<String> saved = recorder.checkpoints;
    for (String state : List.of(saved.get(0), saved.get(saved.size() - 1))) {
      RoundingMatrix x = RoundingMatrix.wide(CANCER.x());
      Recorder resumed = new Recorder();
      FitResult fit = training.fit(x.features(), resumed, JSON.readValue(state, Checkpoint.class));

      assertThat(fit.model().coefficients()).isDeepEqualTo(undisturbed.model().coefficients());
      assertThat(resumed.objectives).isEqualTo(recorder.objectives);
      assertThat(x.entriesSent()).isLessThanOrEqualTo(whole.entriesSent() + 100);
      assertWithinWorkload(x, training);
    }
  }

  @Test
  void aCheckpointDoesNotGrowWithTheRows() {
    Sample tall = Sample.gaussian(5000, 1, x -> x[0] > 0 ? 1 : 0);
    Recorder recorder = new Recorder();

    tall.training(tall.classes(), options(Solver.GRADIENT_DESCENT, 3, 0, true, true))
        .fit(Features.plain(tall.x()), recorder, Checkpoint.START);

    assertThat(recorder.checkpoints).hasSize(2).allMatch(json -> json.length() < 500);
  }

  @ParameterizedTest
  @CsvSource({"LBFGS", "DIRECT"})
  void eachFoldScoresAsAModelTrainedWithoutItsRows(Solver solver) {
    Sample data = solver == Solver.DIRECT ? DIABETES : SHIFTED;
    Labels labels = solver == Solver.DIRECT ? data.numbers() : data.classes();
    List<Double> grid = List.of(100.0, 0.003, 10.0);
    GlmTrainer training =
        data.training(labels, new TrainingOptions(solver, 100, 0.1, 1e-9, grid, 4, true, false));
    RoundingMatrix x = RoundingMatrix.wide(data.x());

    FitResult fit = training.fit(x.features());

    for (FitResult.Candidate candidate : fit.candidates()) {
      TrainingOptions alone = options(Solver.LBFGS, 200, candidate.l2(), true, false);
      double[] losses = new double[4];
      Arrays.setAll(losses, fold -> heldOutLoss(data, fold, alone, solver == Solver.DIRECT));
      assertClose(candidate.foldLosses(), losses, 1e-6);
      assertThat(candidate.loss()).isCloseTo(Arrays.stream(losses).sum() / 4, within(1e-3));
    }
    assertThat(fit.candidates()).extracting(FitResult.Candidate::l2).isEqualTo(grid);
    assertThat(fit.l2()).isEqualTo(0.003);
    FitResult refit = data.fit(labels, options(solver, 100, 0.003, true, false));
    assertClose(fit.model().coefficients(), refit.model().coefficients(), 1e-6);
    assertWithinWorkload(x, training);
  }

  @Test
  void candidatesShareTheirRoundsAndLeaveAsTheyConverge() {
    List<Double> grid = List.of(100.0, 0.003, 10.0);
    TrainingOptions options =
        new TrainingOptions(Solver.LBFGS, 100, 0.1, 1e-8, grid, 5, true, true);
    RoundingMatrix x = RoundingMatrix.wide(CANCER.x());

    FitResult fit = CANCER.training(CANCER.classes(), options).fit(x.features());

    List<Integer> widths = x.rounds.stream().map(Round::vectors).toList();
    assertThat(widths).startsWith(15).contains(5).isSortedAccordingTo((a, b) -> b - a);
    assertThat(widths).hasSizeLessThan(6 * fit.history().length);
    assertThat(CANCER.warnings(fit, CANCER.classes(), options))
        .singleElement()
        .asString()
        .contains("edge of l2Grid");
  }

  @Test
  void modelsBeyondTheWorkingMemoryWaitTheirTurn() {
    Sample tall = Sample.gaussian(300_000, 1, x -> 3 * x[0]);
    TrainingOptions options =
        new TrainingOptions(Solver.DIRECT, 9, 0.1, 1e-6, List.of(1.0, 0.0), 3, true, true);
    RoundingMatrix x = RoundingMatrix.wide(tall.x());

    FitResult fit = tall.training(tall.numbers(), options).fit(x.features());

    assertThat(x.rounds).allMatch(round -> round.vectors() < 6);
    // λ = 1 halves the slope, so the loss is ½·1.5².
    assertThat(fit.candidates().get(0).loss()).isCloseTo(1.125, within(0.02));
    assertThat(fit.model().coefficients()[0][0]).isCloseTo(3, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"ONE_ROUND, 1000", "GRADIENT_DESCENT, 1000", "GRADIENT_DESCENT, 1"})
  void divergenceFailsAndSaysSo(Solver solver, int iterations) {
    assertThatThrownBy(
            () -> CANCER.fit(CANCER.classes(), options(solver, iterations, 0, true, false)))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("diverged", "learningRate");
  }

  @Test
  void anOverflowingPoissonStepIsDivergence() {
    TrainingOptions options = options(Solver.GRADIENT_DESCENT, 50, 0, true, false);

    assertThatThrownBy(() -> DIABETES.fit(Labels.ofCounts(DIABETES.y()), options))
        .hasMessageContaining("diverged");
  }

  @Test
  void runningOutOfIterationsIsReported() {
    TrainingOptions options = options(Solver.LBFGS, 3, 0.01, true, true);

    FitResult fit = CANCER.fit(CANCER.classes(), options);

    assertThat(fit.converged()).isFalse();
    assertThat(CANCER.warnings(fit, CANCER.classes(), options))
        .containsExactly("Training did not converge in 3 iterations. Raise iterations or l2.");
  }

  @Test
  void coarseArithmeticStopsNearTheOptimumAndSaysSo() {
    TrainingOptions options = options(Solver.LBFGS, 0.01);
    Features x = RoundingMatrix.noisy(CANCER.x(), 1e-5).features();

    FitResult fit = CANCER.training(CANCER.classes(), options).fit(x);

    assertThat(fit.stop()).isEqualTo(FitResult.Stop.STALLED);
    assertThat(fit.history()).hasSizeLessThan(200);
    FitResult exact = CANCER.fit(CANCER.classes(), options);
    assertClose(fit.model().coefficients(), exact.model().coefficients(), 1e-2);
  }

  private static void assertWithinWorkload(RoundingMatrix x, GlmTrainer training) {
    List<Operation> used = x.rounds.stream().map(Round::operation).toList();
    assertThat(training.workload().operations()).containsAll(used);
    assertThat(x.entriesSent()).isLessThanOrEqualTo(training.workload().vectorEntries());
  }

  private static double heldOutLoss(
      Sample data, int fold, TrainingOptions options, boolean linear) {
    double[][] rows = data.x().toArray2();
    int[] kept = IntStream.range(0, rows.length).filter(i -> i % 4 != fold).toArray();
    Sample rest =
        new Sample(
            new SimpleMatrix(Arrays.stream(kept).mapToObj(i -> rows[i]).toArray(double[][]::new)),
            Arrays.stream(kept).mapToDouble(i -> data.y()[i]).toArray());
    SimpleMatrix z =
        rest.fit(linear ? rest.numbers() : rest.classes(), options).model().scores(data.x());
    return IntStream.range(0, rows.length)
        .filter(i -> i % 4 == fold)
        .mapToDouble(
            i ->
                linear
                    ? Math.pow(z.get(i) - data.y()[i], 2) / 2
                    : Math.log1p(Math.exp(z.get(i))) - data.y()[i] * z.get(i))
        .average()
        .orElseThrow();
  }

  private static SimpleMatrix design(SimpleMatrix x, boolean intercept, boolean standardize) {
    SimpleMatrix a = x.copy();
    for (int j = 0; standardize && j < x.getNumCols(); j++) {
      SimpleMatrix centred = x.getColumn(j).minus(x.getColumn(j).elementSum() / x.getNumRows());
      a.setColumn(j, centred.scale(Math.sqrt(x.getNumRows()) / centred.normF()));
    }
    return intercept ? a.concatColumns(SimpleMatrix.ones(x.getNumRows(), 1)) : a;
  }

  private static SimpleMatrix gradient(
      SimpleMatrix a, SimpleMatrix w, DoubleUnaryOperator sigmoid, double l2) {
    SimpleMatrix residuals =
        a.mult(w).elementOp((int i, int j, double z) -> sigmoid.applyAsDouble(z) - NOISY.y()[i]);
    SimpleMatrix shrinkage = w.elementOp((int j, int k, double v) -> j < 4 ? l2 * v : 0);
    return a.transpose().mult(residuals).divide(a.getNumRows()).plus(shrinkage);
  }

  private static double sigmoid(double z) {
    return 1 / (1 + Math.exp(-z));
  }

  private static final class Recorder implements TrainingListener {
    final List<String> checkpoints = new ArrayList<>();
    final List<Double> objectives = new ArrayList<>();
    final List<Double> fractions = new ArrayList<>();

    @Override
    public void progress(double fraction) {
      fractions.add(fraction);
    }

    @Override
    public void step(int iteration, double objective) {
      objectives.add(objective);
    }

    @Override
    public void checkpoint(Supplier<Checkpoint> state) {
      checkpoints.add(JSON.writeValueAsString(state.get()));
    }
  }
}
