package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.learn.TrainingOptions.Solver;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A table with its label column. */
record Sample(SimpleMatrix x, double[] y) {
  static final JsonMapper JSON = new JsonMapper();
  private static final Path ROOT = Path.of(System.getProperty("phasor.root"));
  private static final Path DATA = ROOT.resolve("analog-sharing/src/test/resources/scikit-learn");

  static final Sample CANCER = read(ROOT.resolve("examples/wdbc.csv"));
  static final Sample DIABETES = read(DATA.resolve("diabetes.csv"));
  static final Sample DIGITS = read(DATA.resolve("digits.csv"));
  static final JsonNode SCIKIT_LEARN = JSON.readTree(DATA.resolve("reference.json"));

  private static Sample read(Path file) {
    try {
      double[][] rows =
          Files.readAllLines(file).stream()
              .skip(1)
              .map(line -> line.replace("benign", "0").replace("malignant", "1").split(","))
              .map(cells -> Arrays.stream(cells).mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new);
      SimpleMatrix all = new SimpleMatrix(rows);
      int last = all.getNumCols() - 1;
      return new Sample(all.cols(0, last), all.getColumn(last).getDDRM().data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Standard normal columns, and a label that depends on each row. */
  static Sample gaussian(int rows, int columns, ToDoubleFunction<double[]> label) {
    Random random = new Random(31L * rows + columns);
    double[][] x = new double[rows][];
    Arrays.setAll(x, i -> random.doubles(columns).map(u -> random.nextGaussian()).toArray());
    return new Sample(new SimpleMatrix(x), Arrays.stream(x).mapToDouble(label).toArray());
  }

  static TrainingOptions options(
      Solver solver, int iterations, double l2, boolean intercept, boolean standardize) {
    return new TrainingOptions(
        solver, iterations, 0.1, 1e-8, List.of(l2), 0, intercept, standardize);
  }

  static TrainingOptions options(Solver solver, double l2) {
    return options(solver, 2000, l2, true, true);
  }

  Labels classes() {
    int count = 1 + (int) Arrays.stream(y).max().orElseThrow();
    return Labels.ofClasses(
        Arrays.stream(y).mapToInt(label -> (int) label).toArray(),
        IntStream.range(0, count).mapToObj(String::valueOf).toList());
  }

  Labels numbers() {
    return Labels.ofNumbers(y);
  }

  Sample with(SimpleMatrix otherColumns) {
    return new Sample(otherColumns, y);
  }

  GlmTrainer training(Labels labels, TrainingOptions options) {
    return new GlmTrainer(labels, x.getNumCols(), options);
  }

  FitResult fit(Labels labels, TrainingOptions options) {
    return training(labels, options).fit(RoundingMatrix.wide(x).features());
  }

  List<String> warnings(FitResult fit, Labels labels, TrainingOptions options) {
    return Warnings.about(fit, labels, options, names(), Features.plain(x));
  }

  List<FeatureName> names() {
    return IntStream.range(0, x.getNumCols())
        .mapToObj(j -> new FeatureName("x" + j, null))
        .toList();
  }

  /** Asserts agreement relative to the largest expected value. */
  static void assertClose(double[] actual, double[] expected, double tolerance) {
    double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    assertThat(actual).containsExactly(expected, within(tolerance * largest));
  }

  static void assertClose(double[][] actual, double[][] expected, double tolerance) {
    assertClose(flat(actual), flat(expected), tolerance);
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
