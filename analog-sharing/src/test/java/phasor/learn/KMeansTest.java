package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static phasor.learn.Sample.DIABETES;
import static phasor.learn.Sample.DIGITS;
import static phasor.learn.Sample.JSON;
import static phasor.learn.Sample.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.plan.Refusal;
import phasor.plan.Workload;
import tools.jackson.databind.JsonNode;

class KMeansTest {
  private static final JsonNode SCIKIT_LEARN =
      JSON.readTree(KMeansTest.class.getResourceAsStream("/scikit-learn/k-means.json"));
  private static final KMeans.Listener DEAF = new KMeans.Listener() {};

  @ParameterizedTest
  @CsvSource({
    "digits, 10, 300, 1e-4, false",
    "diabetes, 4, 300, 1e-4, false",
    "diabetes-3-steps, 4, 3, 1e-4, false",
    "diabetes-loose, 4, 300, 0.05, false",
    "diabetes-standardized, 4, 300, 1e-4, true",
    "diabetes-far-center, 4, 300, 1e-4, false"
  })
  void fromTheSameCentersItEndsAsScikitLearnDoes(
      String name, int clusters, int iterations, double tolerance, boolean standardize) {
    SimpleMatrix x = (name.equals("digits") ? DIGITS : DIABETES).x();
    double[][] start = x.rows(0, clusters).toArray2();
    if (name.endsWith("far-center")) {
      Arrays.fill(start[2], 1000);
    }

    Clustering found =
        fit(x, new KMeansOptions(clusters, start, 0, iterations, tolerance, standardize));

    JsonNode expected = SCIKIT_LEARN.get(name);
    assertThat(found.sizes()).isEqualTo(JSON.treeToValue(expected.get("sizes"), int[].class));
    assertThat(found.inertia())
        .isCloseTo(expected.get("inertia").asDouble(), withinPercentage(1e-7));
    assertClose(
        found.centers()[0], JSON.treeToValue(expected.get("firstCenter"), double[].class), 1e-9);
    assertThat(found.iterations()).isEqualTo(expected.get("iterations").asInt());
    assertThat(found.converged()).isEqualTo(iterations > 3);
    assertThat(found.warnings()).hasSize(found.converged() ? 0 : 1);
    assertThat(predictedSizes(found, x)).isEqualTo(found.sizes());
  }

  /** Twenty seeds of scikit-learn's k-means++ gave from 1,165,178 to 1,215,870. */
  @Test
  void itsOwnStartsAreAsGoodAsScikitLearnsAndFollowTheSeed() {
    double[] inertias =
        LongStream.of(1, 2, 3, 4, 5, 1)
            .mapToDouble(seed -> fit(DIGITS.x(), seeded(10, seed)).inertia())
            .toArray();

    assertThat(inertias[5]).isEqualTo(inertias[0]).isNotEqualTo(inertias[1]);
    assertThat(Arrays.stream(inertias).average().orElseThrow()).isLessThan(1_200_000);
  }

  @ParameterizedTest
  @CsvSource({"3, 1, 0", "80, 1, 0", "3, 100, 1.7e9", "3, 1e-120, 0", "3, 1e120, 0"})
  void smallFarClustersAreFoundAtAnyWidthAndInAnyUnits(int columns, double unit, double offset) {
    // Rows 0 to 2 and 3 to 7 lie far from the rest, which a uniform start would mostly miss.
    SimpleMatrix x =
        Sample.gaussian(500, columns, row -> 0)
            .x()
            .elementOp(
                (int i, int j, double v) -> offset + unit * (v + (i < 3 ? 500 : i < 8 ? -500 : 0)));

    Clustering found = fit(x, seeded(3, 0));

    assertThat(found.sizes()).containsExactlyInAnyOrder(3, 5, 492);
    assertThat(found.inertia() / unit / unit).isCloseTo(500.0 * columns, withinPercentage(15));
    assertThat(predictedSizes(found, x)).isEqualTo(found.sizes());
  }

  @Test
  void tooFewDifferentRowsLeaveClustersEmptyWithAWarning() {
    SimpleMatrix x =
        new SimpleMatrix(new double[][] {{1, 5}, {1, 5}, {2.3, 5}, {2.3, 5}, {2.3, 5}});

    Clustering found = fit(x, seeded(4, 0));

    assertThat(found.sizes()).containsExactlyInAnyOrder(0, 0, 2, 3);
    assertThat(found.inertia()).isCloseTo(0, within(found.inertiaError()));
    assertThat(found.converged()).isTrue();
    assertThat(found.warnings()).anyMatch(warning -> warning.contains("no rows: 2 of 4"));
  }

  @Test
  void aConstantTableAndOneClusterHaveTheMeanAsTheirCenter() {
    assertThat(fit(SimpleMatrix.filled(3, 2, 7), seeded(2, 0)).centers()[0]).containsExactly(7, 7);
    Clustering one = fit(new SimpleMatrix(new double[] {1, 2, 6}), seeded(1, 0));
    assertThat(one.centers()[0][0]).isCloseTo(3, within(1e-9));
    assertThat(one.inertia()).isCloseTo(14, within(1e-9));
  }

  @Test
  void arithmeticWithFreshErrorsStillSettles() {
    KMeansOptions options =
        new KMeansOptions(10, DIGITS.x().rows(0, 10).toArray2(), 0, 300, 0, false);

    Clustering found =
        new KMeans(RoundingMatrix.noisy(DIGITS.x(), 1e-9).features(), options).fit(DEAF, null);

    assertThat(found.converged()).isTrue();
    assertThat(found.inertia())
        .isCloseTo(SCIKIT_LEARN.at("/digits/inertia").asDouble(), within(found.inertiaError()));
  }

  @Test
  void aResumedFitEndsOnTheSameBitsFromAStateThatHoldsNoRow() {
    List<String> saved = new ArrayList<>();
    KMeans.Listener recorder =
        new KMeans.Listener() {
          @Override
          public void checkpoint(Supplier<KMeans.State> state) {
            saved.add(JSON.writeValueAsString(state.get()));
          }
        };
    Features x = RoundingMatrix.wide(DIABETES.x()).features();
    Clustering whole = new KMeans(x, seeded(4, 1)).fit(recorder, null);

    assertThat(saved).hasSizeGreaterThan(2).allMatch(json -> json.length() < 1100);
    for (String state : saved) {
      Clustering resumed =
          new KMeans(x, seeded(4, 1)).fit(DEAF, JSON.readValue(state, KMeans.State.class));
      assertThat(resumed.centers()).isDeepEqualTo(whole.centers());
      assertThat(resumed.iterations()).isEqualTo(whole.iterations());
    }
  }

  @Test
  void whatCannotBeClusteredIsRefused() {
    SimpleMatrix x = new SimpleMatrix(new double[][] {{1, 2}, {3, 4}});

    assertThatThrownBy(() -> fit(x, seeded(3, 0)))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining("only 2 rows");
    assertThatThrownBy(() -> seeded(0, 0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> from(3, new double[2][2])).hasMessageContaining("has 2 rows");
    assertThatThrownBy(() -> fit(x, from(2, new double[][] {{1, 2}, {3}})))
        .hasMessageContaining("Row 2 of initialCenters must have 2");
    assertThatThrownBy(() -> fit(x, from(1, new double[][] {{1e300, 0}})))
        .hasMessageContaining("range of a double");
    assertThatThrownBy(() -> fit(x.scale(1e200), seeded(1, 0)))
        .hasMessageContaining("range of a double");
  }

  private static KMeansOptions seeded(int clusters, long seed) {
    return new KMeansOptions(clusters, null, seed, 300, 1e-4, false);
  }

  private static KMeansOptions from(int clusters, double[][] centers) {
    return new KMeansOptions(clusters, centers, 0, 300, 1e-4, false);
  }

  /** Asserts too that the rounds stay within what the plan was told. */
  private static Clustering fit(SimpleMatrix table, KMeansOptions options) {
    RoundingMatrix x = RoundingMatrix.wide(table);
    Clustering found = new KMeans(x.features(), options).fit(DEAF, null);
    Workload planned = KMeans.workload(options, x.rows(), x.columns());
    assertThat(x.rounds).allMatch(round -> planned.operations().contains(round.operation()));
    assertThat(x.entriesSent()).isLessThanOrEqualTo(planned.vectorEntries());
    return found;
  }

  private static int[] predictedSizes(Clustering found, SimpleMatrix x) {
    int[] sizes = new int[found.sizes().length];
    for (double[] scores : found.nearness().scores(x).toArray2()) {
      sizes[LinearModel.likeliest(scores)]++;
    }
    return sizes;
  }
}
