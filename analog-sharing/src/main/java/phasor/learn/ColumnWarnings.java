package phasor.learn;

import static phasor.learn.Phrases.some;
import static phasor.learn.Phrases.when;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.matrix.ColumnScale;

/** Warnings about single columns of a fitted table. Those about levels take up to two rounds. */
final class ColumnWarnings {
  private static final int FEWEST_IDS = 20;

  /** Nothing measured is predicted to a thousandth of its deviation. */
  private static final double EXACT_R2 = 1 - 1e-6;

  private final FitResult fit;
  private final Labels labels;
  private final List<FeatureName> names;
  private final Features x;
  private final boolean hasL1;

  /** The categorical columns that have a level for every other row or more, with their counts. */
  private final Map<String, Long> ids;

  private @Nullable SimpleMatrix randomSums;

  ColumnWarnings(FitResult fit, Labels labels, List<FeatureName> names, Features x, boolean hasL1) {
    this.hasL1 = hasL1;
    this.fit = fit;
    this.labels = labels;
    this.names = names;
    this.x = x;
    ids =
        names.stream()
            .filter(FeatureName::isLevel)
            .collect(
                Collectors.groupingBy(
                    FeatureName::column, LinkedHashMap::new, Collectors.counting()));
    ids.values().removeIf(levels -> levels < Math.max(FEWEST_IDS, x.rows() / 2));
  }

  /** The most entries that these warnings send to the parties. */
  static long vectorEntries(Labels labels, List<FeatureName> names) {
    boolean hasLevels = names.stream().anyMatch(FeatureName::isLevel);
    return hasLevels ? labels.rows() * (labels.outputs() + 1L) : 0;
  }

  Stream<Optional<String>> all() {
    return Stream.of(
        idColumns().or(this::separation).or(this::exactFit),
        separatingLevels(),
        flattening(),
        rounding(),
        duplicates());
  }

  private Optional<String> idColumns() {
    return when(
        !ids.isEmpty(),
        "Some categories look like ids, which let the model learn its %d rows by heart: %s. Leave"
            + " them out with ignore.",
        x.rows(),
        some(
            ids.entrySet().stream()
                .map(id -> Phrases.quoted(id.getKey()) + " (" + id.getValue() + " levels)")
                .toList()));
  }

  private Optional<String> separation() {
    return when(
        fit.metrics() instanceof Metrics.Classification train && train.accuracy() == 1,
        "The classes are perfectly separable, so %s. Most weight is on %s. If a column gives the"
            + " label away, leave it out with ignore.",
        fit.l2() == 0 && !hasL1
            ? "the weights grow without limit and their size means nothing; set l2 above 0"
            : "only " + penalty() + " limits the weights",
        heaviest(0.7));
  }

  private String penalty() {
    return hasL1 ? "the penalty" : "l2";
  }

  private Optional<String> exactFit() {
    // With no row to spare, any columns fit exactly.
    boolean rowsToSpare = x.rows() > x.columns() - fit.collinear() + 2;
    return when(
        fit.metrics() instanceof Metrics.Regression train
            && train.r2() != null
            && train.r2() > EXACT_R2
            && rowsToSpare,
        "The label follows exactly from %s, so it may have leaked into the features. Leave out"
            + " with ignore any column that is not known before the label is.",
        heaviest(0.01));
  }

  /** The file's columns with at least this part of the largest standardised weight. */
  private String heaviest(double part) {
    double[] sizes = new double[x.columns()];
    for (double[] row : fit.model().coefficients()) {
      Arrays.setAll(sizes, j -> Math.max(sizes[j], Math.abs(row[j]) * scale(j).deviation()));
    }
    double largest = Arrays.stream(sizes).max().orElse(0);
    return fileColumns(
        columns(j -> sizes[j] >= part * largest).sorted(Comparator.comparing(j -> -sizes[j])));
  }

  /** A level whose rows all have one class, or a count of 0, has no finite weight of its own. */
  private Optional<String> separatingLevels() {
    List<Integer> levels = columns(j -> names.get(j).isLevel() && isOrdinary(j)).toList();
    boolean counts = labels.family() == Family.POISSON;
    if (levels.isEmpty() || !(counts || labels.family().classifies()) || sumError() > 0.1) {
      return Optional.empty();
    }
    SimpleMatrix hits = DesignMatrix.raw(x, false).transposeTimes(outcomes());
    List<String> found =
        levels.stream()
            .filter(j -> hasOneOutcome(hits.getRow(j), rowsOf(j)))
            .sorted(Comparator.comparing(j -> -rowsOf(j)))
            .map(j -> names.get(j).quoted() + " (" + rows(Math.round(rowsOf(j))) + ")")
            .toList();
    return when(
        !found.isEmpty(),
        "Some levels have %s in every row, so %s: %s. Merge a rare level with another, or leave"
            + " its column out with ignore.",
        counts ? "a count of 0" : "the same class",
        fit.l2() == 0 && !hasL1
            ? "the size of their weights means nothing"
            : "only " + penalty() + " limits their weights",
        some(found));
  }

  /** A column for each class of a softmax; else one, for the second class or a count above 0. */
  private SimpleMatrix outcomes() {
    double[] values = labels.values();
    boolean softmax = labels.outputs() > 1;
    return new SimpleMatrix(x.rows(), labels.outputs())
        .elementOp(
            (int i, int k, double zero) -> (softmax ? values[i] == k : values[i] > 0) ? 1 : 0);
  }

  private boolean hasOneOutcome(SimpleMatrix hits, double rows) {
    boolean none = labels.outputs() == 1 && hits.get(0) < 0.5;
    return none || (labels.family().classifies() && hits.elementMax() > rows - 0.5);
  }

  private Optional<String> flattening() {
    FitResult.Flattening found = fit.flattening();
    if (found == null) {
      return Optional.empty();
    }
    String columns = fileColumns(found.columns().stream());
    if (fit.metrics() instanceof Metrics.Classification with
        && found.withoutPenalty() instanceof Metrics.Classification without) {
      return when(
          true,
          "The default l2 flattens the fit, most of all on %s: the accuracy is %.2f and the log"
              + " loss %.2f, against %.2f and %.2f without it. Set l2 to 0 or choose it with"
              + " l2Grid, and check there for outliers and nearly collinear columns.",
          columns,
          with.accuracy(),
          with.logLoss(),
          without.accuracy(),
          without.logLoss());
    }
    return when(
        true,
        "The default l2 flattens the fit, most of all on %s, as it does with rates far below 1 or"
            + " an outlier. Set l2 to 0, or choose it with l2Grid.",
        columns);
  }

  private Optional<String> rounding() {
    List<Integer> found = columns(j -> scale(j).variesOnlyByRounding()).toList();
    return when(
        !found.isEmpty(),
        "Some columns are constant but for rounding in their last digits, and were taken as"
            + " constant: %s. If those digits matter, subtract the constant in the file.",
        fileColumns(found.stream()));
  }

  /** The master cannot compare columns, but equal ones have equal statistics and weights. */
  private Optional<String> duplicates() {
    Map<ColumnScale, List<Integer>> distinct = new LinkedHashMap<>();
    List<String> pairs = new ArrayList<>();
    for (int j : columns(this::isOrdinary).toList()) {
      List<Integer> alike = distinct.computeIfAbsent(scale(j), scale -> new ArrayList<>());
      alike.stream()
          .filter(earlier -> sameWeights(earlier, j) && mayHaveSameRows(earlier, j))
          .findFirst()
          .ifPresentOrElse(
              twin -> pairs.add(names.get(j).quoted() + " of " + names.get(twin).quoted()),
              () -> alike.add(j));
    }
    return when(
        !pairs.isEmpty(),
        "Some columns look like duplicates, and split their weight evenly: %s.",
        some(pairs));
  }

  private boolean sameWeights(int a, int b) {
    return Arrays.stream(fit.model().coefficients())
        .allMatch(w -> Math.abs(w[a] - w[b]) < 1e-4 * Math.abs(w[a]));
  }

  /** Levels often have equal counts and weights by chance, so a random sum tells them apart. */
  private boolean mayHaveSameRows(int a, int b) {
    if (!names.get(a).isLevel() && !names.get(b).isLevel()) {
      return true;
    }
    if (names.get(a).column().equals(names.get(b).column())) {
      return false;
    }
    if (randomSums == null) {
      // No secret: it is seeded so that a job's warnings can be repeated.
      double[] factors = new Random(1).doubles(x.rows(), -1, 1).toArray();
      randomSums = x.scaled().transposeTimes(new SimpleMatrix(factors));
    }
    return Math.abs(randomSums.get(a) - randomSums.get(b)) <= 2 * sumError();
  }

  /** The most error in a sum over the rows of terms up to 1. */
  private double sumError() {
    return 2 * x.errorBound() * x.rows();
  }

  private boolean isOrdinary(int j) {
    return scale(j).deviation() > 0
        && !scale(j).variesOnlyByRounding()
        && !ids.containsKey(names.get(j).column());
  }

  private double rowsOf(int level) {
    return scale(level).mean() * x.rows();
  }

  private static String rows(long count) {
    return count + (count == 1 ? " row" : " rows");
  }

  private ColumnScale scale(int j) {
    return x.scales().get(j);
  }

  private Stream<Integer> columns(IntPredicate which) {
    return IntStream.range(0, x.columns()).filter(which).boxed();
  }

  private String fileColumns(Stream<Integer> columns) {
    return some(columns.map(j -> Phrases.quoted(names.get(j).column())).distinct().toList());
  }
}
