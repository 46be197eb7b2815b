package phasor.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import phasor.family.Response;
import phasor.learn.Checkpoint.HeldOut;
import phasor.learn.FitResult.Candidate;
import phasor.learn.FitResult.Stop;
import phasor.learn.TrainingOptions.Solver;
import phasor.plan.Refusal;
import phasor.plan.Workload;
import phasor.share.Operation;

/**
 * Trains a generalised linear model on a shared table. With folds it first trains every candidate λ
 * on every fold, all in the same rounds, and then the best one on all rows.
 */
public final class GlmTrainer {
  /** About the most doubles that models in training hold. Any more models wait their turn. */
  private static final long WORKING_MEMORY = 8_000_000;

  private final Labels labels;
  private final int columns;
  private final TrainingOptions options;

  /**
   * @throws Refusal if these labels cannot be trained on with these options
   */
  public GlmTrainer(Labels labels, int columns, TrainingOptions options) {
    if (options.folds() > labels.rows()) {
      throw new Refusal(
          "%d folds need as many rows, and the dataset has %d. Use fewer folds."
              .formatted(options.folds(), labels.rows()));
    }
    labels.requireTrainable(options.folds());
    if (options.solver() == Solver.ONE_ROUND && labels.family() != Family.LOGISTIC) {
      throw new Refusal(
          "Protocol \"one-round\" trains only logistic regression on two classes. Use"
              + " \"two-round\".");
    }
    Response response = labels.response();
    if (options.solver() == Solver.ONE_ROUND
        && (options.balanced() || response.weights() != null || response.offsets() != null)) {
      throw new Refusal(
          "Protocol \"one-round\" takes no weights, classWeight or offsets, since the master sees"
              + " no row's score. Use \"two-round\".");
    }
    if (options.solver() == Solver.DIRECT && !labels.family().definition().isLeastSquares()) {
      throw new Refusal("Only linear regression has a direct solution. Use L-BFGS.");
    }
    this.labels = labels;
    this.columns = columns;
    this.options = options;
  }

  /** The most that {@link #fit} asks of the table. */
  public Workload workload() {
    long rows = labels.rows();
    long steps = options.iterations();
    Set<Operation> operations = EnumSet.of(Operation.TIMES, Operation.TRANSPOSE_TIMES);
    // Beside its steps a model may be rescored once for each, and resumed once.
    double forEachScore =
        switch (options.solver()) {
          case ONE_ROUND -> rows + (steps + 1) * columns;
          case GRADIENT_DESCENT -> steps * (rows + columns);
          case LBFGS, DIRECT -> (steps + 1) * (rows + 2L * columns);
        };
    double entries = forEachScore * labels.outputs() * (validations() + 1);
    if (options.solver() == Solver.ONE_ROUND) {
      operations.add(Operation.GRAM_TIMES);
    } else if (options.solver() == Solver.DIRECT
        || options.checksConvergence(Collections.min(options.l2()), columns)) {
      operations.add(Operation.GRAM);
      entries += Moments.workload(labels.rows()).vectorEntries();
    }
    Workload work = new Workload(Set.copyOf(operations), (long) entries);
    return CurvatureTracker.applies(labels, columns, options)
        ? work.plus(CurvatureTracker.workload(labels, options, validations() + 1))
        : work;
  }

  public FitResult fit(Features x) {
    return fit(x, TrainingListener.NONE, Checkpoint.START);
  }

  /**
   * @throws Refusal if training diverges, or its result lies beyond the range of a double
   */
  public FitResult fit(Features x, TrainingListener monitor, Checkpoint from) {
    if (x.rows() != labels.rows() || x.columns() != columns) {
      throw new IllegalArgumentException("This training is for a table of another shape.");
    }
    // Starting over gives the same model, so a state in another format is not needed.
    return new Attempt(x, monitor, from.version() == Checkpoint.VERSION ? from : Checkpoint.START)
        .fit();
  }

  private int validations() {
    return options.l2().size() * options.folds();
  }

  /** How many models fit in the working memory. */
  private int modelsAtOnce() {
    long each = labels.outputs() * (6L * labels.rows() + 2L * Lbfgs.MEMORY * columns);
    if (labels.family().definition().isSurvival()) {
      // Each model has its own fold's weights and risk sets.
      each += 3L * labels.rows();
    }
    if (options.solver() == Solver.DIRECT) {
      each += (long) columns * columns / options.folds();
    }
    return (int) Math.max(1, WORKING_MEMORY / each);
  }

  private final class Attempt {
    private final ScaledProblem learner;
    private final TrainingListener monitor;
    private final List<HeldOut> heldOut;
    private List<Checkpoint.RunState> saved;
    private int reportedSteps;

    Attempt(Features x, TrainingListener monitor, Checkpoint from) {
      this.learner = new ScaledProblem(x, labels, options);
      this.monitor = monitor;
      this.heldOut = new ArrayList<>(from.heldOut());
      this.saved = from.runs();
    }

    FitResult fit() {
      List<Candidate> candidates = options.folds() == 0 ? List.of() : crossValidate();
      double l2 =
          candidates.stream()
              .min(Comparator.comparingDouble(Candidate::loss))
              .map(Candidate::l2)
              .orElse(options.l2().get(0));
      OptimizerState run = train(List.of(learner.objective(l2, Fold.NONE))).get(0);
      LinearModel model = learner.model(run);
      return new FitResult(
          model,
          l2,
          Objects.requireNonNull(run.stop),
          run.objectives.stream().skip(1).mapToDouble(learner::loss).toArray(),
          candidates,
          Metrics.of(model, learner.scores(run), labels),
          learner.collinear(run),
          learner.flattening(run, (fraction, resumable) -> monitor.progress(1)));
    }

    private List<Candidate> crossValidate() {
      List<Fold> folds = Fold.all(options.folds());
      while (heldOut.size() < validations()) {
        List<Objective> objectives =
            IntStream.range(
                    heldOut.size(), Math.min(validations(), heldOut.size() + modelsAtOnce()))
                .mapToObj(
                    n ->
                        learner.objective(
                            options.l2().get(n / folds.size()), folds.get(n % folds.size())))
                .toList();
        for (OptimizerState run : train(objectives)) {
          double loss = run.objective.heldOutLoss(run.point.scores());
          heldOut.add(new HeldOut(loss, run.stop == Stop.CONVERGED));
        }
      }
      return IntStream.range(0, options.l2().size()).mapToObj(this::candidate).toList();
    }

    private Candidate candidate(int n) {
      int folds = options.folds();
      List<HeldOut> results = heldOut.subList(n * folds, (n + 1) * folds);
      double[] losses = results.stream().mapToDouble(r -> learner.loss(r.loss())).toArray();
      double mean = Math.min(Arrays.stream(losses).sum() / folds, Double.MAX_VALUE);
      boolean converged = results.stream().allMatch(HeldOut::converged);
      return new Candidate(options.l2().get(n), mean, losses, converged);
    }

    private List<OptimizerState> train(List<Objective> objectives) {
      List<OptimizerState> runs =
          saved.isEmpty() ? learner.start(objectives) : learner.resume(objectives, saved);
      saved = List.of();
      learner.minimize(runs, (fraction, resumable) -> report(runs, fraction, resumable));
      return runs;
    }

    private void report(List<OptimizerState> runs, double fraction, boolean resumable) {
      if (heldOut.size() == validations()) {
        while (reportedSteps < runs.get(0).iterations()) {
          reportedSteps++;
          monitor.step(reportedSteps, learner.loss(runs.get(0).objectives.get(reportedSteps)));
        }
      }
      monitor.progress((heldOut.size() + fraction * runs.size()) / (validations() + 1));
      if (resumable) {
        monitor.checkpoint(
            () ->
                new Checkpoint(
                    Checkpoint.VERSION,
                    List.copyOf(heldOut),
                    runs.stream().map(OptimizerState::state).toList()));
      }
    }
  }
}
