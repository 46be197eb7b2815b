package phasor.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import phasor.learn.FitResult.Candidate;
import phasor.matrix.ColumnScale;

/** What a user should know about a sound result. None of it costs a round. */
public final class Warnings {
  private static final int MOST_NAMES = 5;
  private static final int IMBALANCE = 20;

  private Warnings() {}

  /** The warnings about a fit on columns with these names and scales. */
  public static List<String> about(
      FitResult fit,
      Labels labels,
      TrainingOptions options,
      List<String> names,
      List<ColumnScale> scales) {
    boolean constantsCount =
        !options.standardize() && (!options.intercept() || options.solver().hasFixedStep());
    return Stream.of(
            stop(fit, options),
            grid(fit, options),
            separation(fit),
            imbalance(labels),
            constant(names, scales, constantsCount ? "tell no rows apart" : "get weight 0"),
            duplicates(fit.model(), names, scales),
            collinearity(fit),
            width(labels.rows(), names.size()),
            origin(options))
        .flatMap(Optional::stream)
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

  private static Optional<String> separation(FitResult fit) {
    return when(
        fit.metrics() instanceof Metrics.Classification train && train.accuracy() == 1,
        "The classes are perfectly separable, so %s. Check that no column gives the label away.",
        fit.l2() == 0
            ? "the weights grow without limit and their size means nothing; set l2 above 0"
            : "only l2 limits the weights");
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

  /** The master cannot compare columns, but equal ones have equal statistics and weights. */
  private static Optional<String> duplicates(
      LinearModel model, List<String> names, List<ColumnScale> scales) {
    Map<ColumnScale, List<Integer>> distinct = new LinkedHashMap<>();
    List<String> pairs = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      int column = j;
      if (scales.get(j).deviation() > 0) {
        List<Integer> alike = distinct.computeIfAbsent(scales.get(j), scale -> new ArrayList<>());
        alike.stream()
            .filter(earlier -> sameWeights(model, earlier, column))
            .findFirst()
            .ifPresentOrElse(
                twin -> pairs.add(quoted(names.get(column)) + " of " + quoted(names.get(twin))),
                () -> alike.add(column));
      }
    }
    return when(
        !pairs.isEmpty(),
        "Some columns look like duplicates, and split their weight evenly: %s.",
        some(pairs));
  }

  private static boolean sameWeights(LinearModel model, int a, int b) {
    return Arrays.stream(model.coefficients())
        .allMatch(w -> Math.abs(w[a] - w[b]) < 1e-4 * Math.abs(w[a]));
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

  private static Optional<String> origin(TrainingOptions options) {
    return when(
        options.standardize() && !options.intercept(),
        "Standardising centres the columns, so the score is 0 at their means and intercepts is not"
            + " 0. For a model through the origin, set standardize to false too.");
  }

  private static Optional<String> when(boolean due, String format, Object... details) {
    return due ? Optional.of(format.formatted(details)) : Optional.empty();
  }

  private static String quoted(String name) {
    return '"' + name + '"';
  }

  private static String some(List<String> items) {
    String first = items.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
    return items.size() > MOST_NAMES
        ? first + " and " + (items.size() - MOST_NAMES) + " more"
        : first;
  }
}
