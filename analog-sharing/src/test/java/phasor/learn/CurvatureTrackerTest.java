package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import phasor.family.Response;
import phasor.learn.FitResult.Stop;
import phasor.learn.RoundingMatrix.Round;
import phasor.learn.TrainingOptions.Solver;
import phasor.share.Operation;

/** The reference is L-BFGS without the tracker, which other tests hold to scikit-learn and R. */
class CurvatureTrackerTest {
  private static final int ROWS = 8000;
  private static final int COLUMNS = 125;
  private static final int CLASSES = 3;
  private static final double L2 = 1e-5;
  private static final SimpleMatrix TABLE = table(0.99);

  @ParameterizedTest
  @EnumSource(Family.class)
  void everyFamilyReachesTheSameOptimum(Family family) {
    SimpleMatrix table = TABLE.rows(0, 1500);
    Labels labels = labels(family, table);
    TrainingOptions options = options(labels, 0);
    RoundingMatrix x = RoundingMatrix.wide(table);
    ScaledProblem problem = new ScaledProblem(x.features(), labels, options);
    OptimizerState reference = untracked(problem, x, options, 1000);

    DesignMatrix design = DesignMatrix.standardized(x.features(), options.intercept());
    // Measured against so distant a goal, every run is slow.
    CurvatureTracker tracker = new CurvatureTracker(design, design::gram, options, 1e-300, 1);
    List<OptimizerState> runs = problem.start(List.of(problem.objective(L2, Fold.NONE)));
    new Lbfgs(design, tracker::preconditioner, 1000, options.gradientTolerance(), tracker::renew)
        .minimize(runs, (fraction, resumable) -> {});
    OptimizerState tracked = runs.get(0);

    assertThat(x.count(Operation.GRAM)).isOne();
    assertThat(List.of(tracked.stop, reference.stop)).containsOnly(Stop.CONVERGED);
    assertThat(tracked.point.value()).isCloseTo(reference.point.value(), within(1e-7));
  }

  @Test
  @Tag("slow")
  void aSlowTrainingTakesUnderHalfTheRounds() {
    Labels labels = labels(Family.SOFTMAX, TABLE);
    TrainingOptions options = options(labels, 0);
    RoundingMatrix tracked = RoundingMatrix.wide(TABLE);
    GlmTrainer trainer = new GlmTrainer(labels, COLUMNS, options);
    FitResult fit = trainer.fit(tracked.features());

    RoundingMatrix plain = RoundingMatrix.wide(TABLE);
    OptimizerState reference =
        untracked(new ScaledProblem(plain.features(), labels, options), plain, options, 1000);

    assertThat(List.of(fit.stop(), reference.stop)).containsOnly(Stop.CONVERGED);
    assertThat(last(fit)).isCloseTo(reference.point.value(), within(1e-7));
    assertThat(tracked.rounds.size()).isLessThan(plain.rounds.size() / 2);
    assertWithinWorkload(tracked, trainer);
  }

  @Test
  @Tag("slow")
  void foldsResumeFromEveryStageOnTheSameBitsWithinTheirWorkload() {
    Labels labels = labels(Family.SOFTMAX, TABLE);
    GlmTrainer trainer = new GlmTrainer(labels, COLUMNS, options(labels, 2));
    List<Checkpoint> saved = new ArrayList<>();
    RoundingMatrix whole = RoundingMatrix.wide(TABLE);
    FitResult undisturbed = trainer.fit(whole.features(), savingTo(saved), Checkpoint.START);
    assertThat(whole.count(Operation.GRAM)).isOne();
    assertWithinWorkload(whole, trainer);

    for (Checkpoint state : List.of(saved.get(1), saved.get(saved.size() - 1))) {
      RoundingMatrix x = RoundingMatrix.wide(TABLE);
      FitResult fit = trainer.fit(x.features(), TrainingListener.NONE, state);

      assertThat(x.count(Operation.GRAM)).isOne();
      assertThat(fit.model().coefficients()).isDeepEqualTo(undisturbed.model().coefficients());
      assertThat(fit.candidates().get(0).loss()).isEqualTo(undisturbed.candidates().get(0).loss());
    }
  }

  @Test
  @Tag("slow")
  void aCheckpointFromBeforeThereWasATrackerResumesToTheSameOptimum() {
    Labels labels = labels(Family.SOFTMAX, TABLE);
    TrainingOptions options = options(labels, 0);
    RoundingMatrix x = RoundingMatrix.wide(TABLE);
    OptimizerState old =
        untracked(new ScaledProblem(x.features(), labels, options), x, options, 80);
    old.stop = null;
    GlmTrainer trainer = new GlmTrainer(labels, COLUMNS, options);

    FitResult fit =
        trainer.fit(
            x.features(),
            TrainingListener.NONE,
            new Checkpoint(1, List.of(), List.of(old.state())));

    assertThat(fit.converged()).isTrue();
    assertThat(x.count(Operation.GRAM)).isOne();
    assertThat(last(fit)).isCloseTo(last(trainer.fit(x.features())), within(1e-7));
  }

  @Test
  void aQuickTrainingPaysForNoGramMatrixOrSketch() {
    Labels labels = labels(Family.POISSON, TABLE);
    RoundingMatrix x = RoundingMatrix.wide(table(0.8));

    FitResult fit = new GlmTrainer(labels, COLUMNS, options(labels, 0)).fit(x.features());

    assertThat(fit.history().length).isGreaterThan(Lbfgs.STEPS_BETWEEN_RESCORING);
    assertThat(x.count(Operation.GRAM)).isZero();
    assertThat(x.count(Operation.TRANSPOSE_TIMES)).isEqualTo(fit.history().length + 1);
  }

  @Test
  void aSmallTablePlansNoGramMatrix() {
    Labels labels = labels(Family.LOGISTIC, TABLE);

    assertThat(new GlmTrainer(labels, 30, options(labels, 0)).workload().operations())
        .doesNotContain(Operation.GRAM);
  }

  private static OptimizerState untracked(
      ScaledProblem problem, RoundingMatrix x, TrainingOptions options, int steps) {
    List<OptimizerState> runs = problem.start(List.of(problem.objective(L2, Fold.NONE)));
    DesignMatrix design = DesignMatrix.standardized(x.features(), options.intercept());
    new Lbfgs(design, Preconditioner::diagonal, steps, options.gradientTolerance())
        .minimize(runs, (fraction, resumable) -> {});
    return runs.get(0);
  }

  private static void assertWithinWorkload(RoundingMatrix x, GlmTrainer trainer) {
    assertThat(trainer.workload().operations())
        .containsAll(x.rounds.stream().map(Round::operation).toList());
    assertThat(x.entriesSent()).isLessThanOrEqualTo(trainer.workload().vectorEntries());
  }

  private static TrainingListener savingTo(List<Checkpoint> saved) {
    return new TrainingListener() {
      @Override
      public void checkpoint(Supplier<Checkpoint> state) {
        saved.add(state.get());
      }
    };
  }

  private static double last(FitResult fit) {
    return fit.history()[fit.history().length - 1];
  }

  private static TrainingOptions options(Labels labels, int folds) {
    boolean intercept = labels.family().definition().hasIntercept();
    return new TrainingOptions(Solver.LBFGS, 1000, 0.1, 1e-6, List.of(L2), folds, intercept, true);
  }

  /** Each column leans on the one before, as neighbouring pixels do. The last is constant. */
  private static SimpleMatrix table(double correlation) {
    Random random = new Random(1);
    SimpleMatrix table = new SimpleMatrix(ROWS, COLUMNS);
    for (int i = 0; i < ROWS; i++) {
      double value = random.nextGaussian();
      for (int j = 0; j < COLUMNS - 1; j++) {
        value =
            correlation * value + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
        table.set(i, j, value);
      }
    }
    return table;
  }

  private static Labels labels(Family family, SimpleMatrix table) {
    Random random = new Random(2);
    double[] values = new double[table.getNumRows()];
    for (int i = 0; i < table.getNumRows(); i++) {
      double score = table.get(i, 3) - table.get(i, 40) + 0.5 * table.get(i, 90);
      double noisy = score + 0.5 * random.nextGaussian();
      values[i] =
          switch (family) {
            case LOGISTIC -> noisy > 0 ? 1 : 0;
            case SOFTMAX -> Math.max(0, Math.min(Math.round(noisy + 1), CLASSES - 1));
            case LINEAR -> noisy;
            case POISSON -> Math.floor(2 * Math.exp(noisy / 2));
            case GAMMA, COX -> Math.exp(noisy);
          };
    }
    int classes = family == Family.SOFTMAX ? CLASSES : family == Family.LOGISTIC ? 2 : 0;
    double[] weights = new double[table.getNumRows()];
    Arrays.setAll(weights, i -> i % 7 == 0 ? 0 : 1 + i % 3);
    return new Labels(
        family,
        Response.of(values).withWeights(weights),
        IntStream.range(0, classes).mapToObj(Integer::toString).toList());
  }
}
