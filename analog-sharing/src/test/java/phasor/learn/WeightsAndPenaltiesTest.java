package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static phasor.learn.Sample.CANCER;
import static phasor.learn.Sample.DIABETES;
import static phasor.learn.Sample.JSON;
import static phasor.learn.Sample.SCIKIT_LEARN;
import static phasor.learn.Sample.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import phasor.family.Response;
import phasor.inference.Clinics;
import phasor.learn.TrainingOptions.Solver;
import tools.jackson.databind.JsonNode;

/** Penalised training with l1, class weights, and the rows' weights, offsets and events. */
class WeightsAndPenaltiesTest {
  @ParameterizedTest
  @CsvSource({
    "diabetes-lasso-l1-2, 2, 0",
    "diabetes-l1-1-l2-0.25, 1, 0.25",
    "wdbc-logistic-l1-0.02, 0.02, 0"
  })
  void theLassoIsScikitLearnsWithTheSameZeros(String name, double l1, double l2) {
    FitResult fit =
        name.startsWith("wdbc")
            ? CANCER.fit(CANCER.classes(), options(l1, List.of(l2), false))
            : DIABETES.fit(DIABETES.numbers(), options(l1, List.of(l2), false));

    double[] expected = assertModel(fit, name);
    assertThat(zeros(fit.model().coefficients()[0])).isEqualTo(zeros(expected)).isNotEmpty();
    assertThat(fit.history()).hasSizeLessThan(80);
  }

  @Test
  void balancedClassesAreScikitLearnsAndLeaveTheMetricsUnweighted() {
    FitResult fit = CANCER.fit(CANCER.classes(), options(0, List.of(1.0 / 569), true));

    assertModel(fit, "wdbc-logistic-balanced");
    assertThat(((Metrics.Classification) fit.metrics()).logLoss())
        .isCloseTo(
            SCIKIT_LEARN.get("wdbc-logistic-balanced").get("logLoss").asDouble(), within(1e-6));
  }

  /** Judged by the optimum's own conditions, in the file's units. */
  @ParameterizedTest
  @EnumSource
  void everyFamilyMeetsTheConditionsOfAnL1Optimum(Family family) {
    Sample data = sample(family, 200);
    Labels labels = labels(family, data.y(), null);
    double l1 = 0.05;
    LinearModel model = data.fit(labels, options(family, l1, List.of(0.0))).model();

    SimpleMatrix slopes = new SimpleMatrix(200, labels.outputs());
    labels
        .loss(row -> true)
        .sum(Matrices.entries(model.scores(data.x())), Matrices.entries(slopes));
    SimpleMatrix gradient = slopes.transpose().mult(data.x()).divide(200);
    double[] weights = Matrices.entries(new SimpleMatrix(model.coefficients()));
    for (int at = 0; at < weights.length; at++) {
      assertThat(gradient.get(at))
          .isCloseTo(-l1 * Math.signum(weights[at]), within(weights[at] == 0 ? l1 : 1e-6));
    }
    assertThat(zeros(weights)).hasSizeBetween(1, weights.length - 1);
  }

  /** Not Cox's: Efron's rule tells a row of weight 2 from two tied rows. */
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "COX")
  void aWeightActsAsThatManyCopiesInTrainingMetricsAndFolds(Family family) {
    Sample data = sample(family, 60);
    // Both rows of a pair have one weight, so that copies of the pair stay in their folds.
    double[] weights = IntStream.range(0, 60).mapToDouble(i -> i / 2 % 4).toArray();
    int[] copies =
        IntStream.range(0, 30)
            .flatMap(pair -> IntStream.range(0, pair % 4 * 2).map(n -> 2 * pair + n % 2))
            .toArray();
    double[][] rows = data.x().toArray2();
    Sample copied =
        new Sample(
            new SimpleMatrix(Arrays.stream(copies).mapToObj(i -> rows[i]).toArray(double[][]::new)),
            Arrays.stream(copies).mapToDouble(i -> data.y()[i]).toArray());
    TrainingOptions options = options(family, 0, List.of(0.1, 1.0));

    FitResult weighted = data.fit(labels(family, data.y(), weights), options);
    FitResult plain = copied.fit(labels(family, copied.y(), null), options);

    assertClose(weighted.model().coefficients(), plain.model().coefficients(), 1e-6);
    assertClose(
        weighted.candidates().get(1).foldLosses(), plain.candidates().get(1).foldLosses(), 1e-6);
    assertClose(figures(weighted.metrics()), figures(plain.metrics()), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SOFTMAX")
  void anOffsetTakesThePlaceOfAWeightAndLeavesTheMetrics(Family family) {
    Sample data = sample(family, 100);
    Labels labels = labels(family, data.y(), null);
    double[] offsets = Matrices.entries(data.x().getColumn(0).scale(0.5));
    Labels shifted =
        new Labels(family, new Response(data.y(), null, offsets, null), labels.classes());

    FitResult plain = data.fit(labels, options(family, 0, List.of(0.0)));
    FitResult fit = data.fit(shifted, options(family, 0, List.of(0.0)));

    plain.model().coefficients()[0][0] -= 0.5;
    assertClose(fit.model().coefficients(), plain.model().coefficients(), 1e-6);
    assertClose(figures(fit.metrics()), figures(plain.metrics()), 1e-6);
  }

  @Test
  void theDirectSolverReachesTheWeightedLeastSquaresOfR() {
    Sample data =
        new Sample(
            new SimpleMatrix(Clinics.columns(Clinics.FEATURES)).transpose(),
            Clinics.column("pressure"));
    double[] weights = Arrays.stream(Clinics.column("weight")).map(weight -> weight - 1).toArray();
    Labels labels = labels(Family.LINEAR, data.y(), weights);

    FitResult fit = data.fit(labels, TrainingOptions.defaults(labels, 5));

    assertClose(
        fit.model().coefficients()[0],
        estimates("linear, weights with zeros").skip(1).toArray(),
        1e-5);
  }

  private static DoubleStream estimates(String table) {
    return Clinics.reference(table)
        .get("terms")
        .valueStream()
        .mapToDouble(term -> term.get("estimate").asDouble());
  }

  @Test
  void coxTrainsToTheModelOfRAndChoosesAPenalty() {
    Sample data =
        new Sample(
            new SimpleMatrix(Clinics.columns(Clinics.FEATURES)).transpose(),
            Clinics.column("months"));
    Labels labels =
        new Labels(
            Family.COX, new Response(data.y(), null, null, Clinics.column("died")), List.of());

    FitResult fit = data.fit(labels, options(Family.COX, 0, List.of(100.0, 0.0)));

    assertThat(fit.l2()).isZero();
    assertClose(fit.model().coefficients()[0], estimates("cox").toArray(), 1e-6);
    assertThat(fit.model().intercepts()).containsExactly(0);
  }

  @Test
  void concordanceCountsEveryPairAsItsDefinitionDoes() {
    Random random = new Random(5);
    double[][] draws = new double[4][];
    Arrays.setAll(draws, k -> random.ints(300, 0, k == 3 ? 2 : 9).asDoubleStream().toArray());
    Response rows = new Response(draws[0], draws[1], null, draws[3]);
    double agreeing = 0;
    double pairs = 0;
    for (int i = 0; i < 300; i++) {
      for (int j = 0; j < 300; j++) {
        boolean outlives =
            draws[0][j] > draws[0][i] || (draws[0][j] == draws[0][i] && !rows.hasEvent(j));
        double weight = rows.hasEvent(i) && outlives ? rows.weight(i) * rows.weight(j) : 0;
        pairs += weight;
        agreeing += weight * (1 + Math.signum(draws[2][i] - draws[2][j])) / 2;
      }
    }

    assertThat(Concordance.of(draws[2], rows)).isEqualTo(agreeing / pairs);
  }

  @Test
  void whatHasNoBestModelIsRefused() {
    double[] times = {1, 2, 3, 4};
    assertRefused(
        new Labels(Family.COX, new Response(times, null, null, new double[4]), List.of()),
        "no events");
    assertRefused(
        labels(Family.LOGISTIC, new double[] {0, 1, 0, 1}, new double[] {1, 0, 1, 0}),
        "class \"b\" with a weight");
    assertRefused(
        new Labels(
            Family.SOFTMAX,
            new Response(new double[] {0, 1, 2, 0}, null, times, null),
            List.of("a", "b", "c")),
        "offset");
  }

  private static void assertRefused(Labels labels, String words) {
    assertThatThrownBy(() -> new GlmTrainer(labels, 1, TrainingOptions.defaults(labels, 1)))
        .hasMessageContaining(words);
  }

  private static Sample sample(Family family, int rows) {
    Random random = new Random(2);
    return Sample.gaussian(
        rows,
        8,
        x -> {
          double score = x[0] - x[1] / 2 + random.nextGaussian();
          return switch (family) {
            case LOGISTIC -> score > 0 ? 1 : 0;
            case SOFTMAX -> Math.signum(Math.rint(score)) + 1;
            default -> Math.exp(score / 2);
          };
        });
  }

  private static Labels labels(Family family, double[] values, double[] weights) {
    int classes = family == Family.SOFTMAX ? 3 : family.classifies() ? 2 : 0;
    return new Labels(
        family,
        new Response(values, weights, null, null),
        List.of("a", "b", "c").subList(0, classes));
  }

  private static TrainingOptions options(Family family, double l1, List<Double> l2) {
    return new TrainingOptions(
        Solver.LBFGS,
        500,
        0.1,
        1e-9,
        l2,
        l2.size() > 1 ? 2 : 0,
        family != Family.COX,
        false,
        l1,
        false);
  }

  private static TrainingOptions options(double l1, List<Double> l2, boolean balanced) {
    return new TrainingOptions(Solver.LBFGS, 500, 0.1, 1e-9, l2, 0, true, true, l1, balanced);
  }

  private static double[] assertModel(FitResult fit, String name) {
    JsonNode expected = SCIKIT_LEARN.get(name);
    double[] weights = JSON.treeToValue(expected.get("coefficients").get(0), double[].class);
    assertThat(fit.converged()).isTrue();
    assertClose(fit.model().coefficients()[0], weights, 1e-4);
    assertClose(
        fit.model().intercepts(),
        JSON.treeToValue(expected.get("intercepts"), double[].class),
        1e-4);
    return weights;
  }

  private static List<Integer> zeros(double[] weights) {
    return IntStream.range(0, weights.length).filter(j -> weights[j] == 0).boxed().toList();
  }

  private static double[] figures(Metrics metrics) {
    JsonNode all = JSON.valueToTree(metrics);
    return all.valueStream().filter(JsonNode::isNumber).mapToDouble(JsonNode::asDouble).toArray();
  }
}
