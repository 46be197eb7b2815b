package phasor.learn;

import static phasor.learn.Phrases.quoted;
import static phasor.learn.Phrases.some;
import static phasor.learn.Phrases.when;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import phasor.learn.FitResult.Candidate;
import phasor.matrix.ColumnScale;
import phasor.plan.Workload;
import phasor.share.Operation;

/** What a user should know about a sound result. */
public final class Warnings {
  private static final int IMBALANCE = 20;
  private static final int UNEVEN = 30;

  /** Fewer whole numbers than this are more often codes than counts. */
  private static final int FEWEST_COUNTS = 4;

  private Warnings() {}

  /** The most that {@link #about} asks of the table, which is nothing unless it has categories. */
  public static Workload workload(Labels labels, List<FeatureName> names) {
    return Workload.of(ColumnWarnings.vectorEntries(labels, names), Operation.TRANSPOSE_TIMES);
  }

  /** The warnings about a fit on a table whose columns have these names. */
  public static List<String> about(
      FitResult fit, Labels labels, TrainingOptions options, List<FeatureName> names, Features x) {
    boolean constantsCount =
        !options.standardize() && (!options.intercept() || options.solver().hasFixedStep());
    List<String> texts = names.stream().map(FeatureName::text).toList();
    return Stream.of(
            Stream.of(stop(fit, options), grid(fit, options), countsAsClasses(labels)),
            new ColumnWarnings(fit, labels, names, x, options.l1() > 0).all(),
            Stream.of(
                imbalance(labels),
                constant(texts, x.scales(), constantsCount ? "tell no rows apart" : "get weight 0"),
                collinearity(fit),
                width(labels.rows(), names.size()),
                origin(labels, options)))
        .flatMap(group -> group.flatMap(Optional::stream))
        .toList();
  }

  /** Names the constant columns, if there are any, and says what becomes of them. */
  public static Optional<String> constant(
      List<String> names, List<ColumnScale> scales, String consequence) {
    List<String> constant =
        IntStream.range(0, names.size())
            .filter(j -> scales.get(j).deviation() == 0)
            .mapToObj(j -> quoted(names.get(j)))
            .toList();
    return when(!constant.isEmpty(), "Constant columns %s: %s.", consequence, some(constant));
  }

  /** Names the columns that outweigh most others where distances are in the file's units. */
  public static Optional<String> unevenScales(List<String> names, List<ColumnScale> scales) {
    double[] deviations =
        scales.stream()
            .filter(scale -> !scale.variesOnlyByRounding())
            .mapToDouble(ColumnScale::deviation)
            .filter(d -> d > 0)
            .sorted()
            .toArray();
    double typical =
        deviations.length == 0 ? Double.POSITIVE_INFINITY : deviations[(deviations.length - 1) / 2];
    List<String> wide =
        IntStream.range(0, names.size())
            .filter(j -> scales.get(j).deviation() > UNEVEN * typical)
            .boxed()
            .sorted(Comparator.comparing(j -> -scales.get(j).deviation()))
            .map(j -> quoted(names.get(j)))
            .toList();
    return when(
        !wide.isEmpty(),
        "Some columns vary over %d times as widely as most, and so decide the result nearly alone:"
            + " %s. If that is only due to their units, set standardize.",
        UNEVEN,
        some(wide));
  }

  private static Optional<String> stop(FitResult fit, TrainingOptions options) {
    int steps = fit.history().length;
    return switch (fit.stop()) {
      case CONVERGED -> Optional.empty();
      case OUT_OF_ITERATIONS ->
          when(
              !options.solver().hasFixedStep(),
              "Training did not converge in %d iterations. Raise iterations or l2.",
              steps);
      case STALLED ->
          Optional.of(
              "Training did not converge: after %d iterations the gradient".formatted(steps)
                  + " is as small as the arithmetic allows. Raise gradientTolerance, or use a"
                  + " profile with a lower tolerance.");
      case OSCILLATING ->
          Optional.of("Training did not converge: the objective oscillates. Lower learningRate.");
    };
  }

  private static Optional<String> grid(FitResult fit, TrainingOptions options) {
    List<String> unsettled =
        fit.candidates().stream()
            .filter(candidate -> !candidate.converged() && !options.solver().hasFixedStep())
            .map(Candidate::l2)
            .map(String::valueOf)
            .toList();
    List<Double> grid = options.l2();
    boolean atEdge =
        fit.l2() > 0 && (fit.l2() == Collections.min(grid) || fit.l2() == Collections.max(grid));
    return when(
            !unsettled.isEmpty(),
            "Some folds did not converge for l2 %s, so their scores are rough. Raise iterations.",
            some(unsettled))
        .or(
            () ->
                when(
                    grid.size() > 2 && atEdge,
                    "The best l2, %s, is at the edge of l2Grid. A wider grid may find a better"
                        + " one.",
                    fit.l2()));
  }

  /** Counts thin out toward their largest value. Codes, such as digits, do not. */
  private static Optional<String> countsAsClasses(Labels labels) {
    List<String> classes = labels.classes();
    if (classes.size() < FEWEST_COUNTS || !classes.stream().allMatch(c -> c.matches("\\d{1,3}"))) {
      return Optional.empty();
    }
    int[] sizes = labels.classSizes(Fold.NONE);
    String largest = Collections.max(classes, Comparator.comparingInt(Integer::parseInt));
    return when(
        5L * sizes[classes.indexOf(largest)] <= Arrays.stream(sizes).max().orElse(0),
        "The label looks like counts, but its %d values were taken as classes with no order. For"
            + " counts use poisson-regression, and for a score linear-regression.",
        classes.size());
  }

  private static Optional<String> imbalance(Labels labels) {
    if (!labels.family().classifies()) {
      return Optional.empty();
    }
    IntSummaryStatistics sizes = Arrays.stream(labels.classSizes(Fold.NONE)).summaryStatistics();
    return when(
        sizes.getMax() >= (long) IMBALANCE * sizes.getMin(),
        "The classes are imbalanced: %d rows in the smallest, %d in the largest. Judge the model by"
            + " its AUC and confusion matrix, not its accuracy.",
        sizes.getMin(),
        sizes.getMax());
  }

  private static Optional<String> collinearity(FitResult fit) {
    return when(
        fit.collinear() > 0,
        "The columns are collinear within the profile's error bound (rank short by %d). Of the"
            + " models that fit equally well, this one has the smallest standardised weights.",
        fit.collinear());
  }

  private static Optional<String> width(int rows, int columns) {
    return when(
        columns > rows,
        "There are more columns (%d) than rows (%d), so the training metrics flatter the model."
            + " Use a testDataset, and choose l2 with l2Grid.",
        columns,
        rows);
  }

  private static Optional<String> origin(Labels labels, TrainingOptions options) {
    return when(
        options.standardize()
            && !options.intercept()
            && labels.family().definition().hasIntercept(),
        "Standardising centres the columns, so the score is 0 at their means and intercepts is not"
            + " 0. For a model through the origin, set standardize to false too.");
  }
}
