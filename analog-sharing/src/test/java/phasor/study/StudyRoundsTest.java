package phasor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.inference.Clinics;
import phasor.study.analysis.AnalysisResult;
import phasor.study.analysis.Cohort;
import phasor.study.analysis.StudyResult;
import phasor.study.analysis.StudyRounds;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Every analysis on the three clinics, through shares, against R on the pooled rows. */
class StudyRoundsTest {
  private static final String COLUMNS =
      """
      {'name': 'age'}, {'name': 'bmi'}, {'name': 'pressure'}, {'name': 'cost'}, {'name': 'years'},
      {'name': 'visits'}, {'name': 'months'}, {'name': 'smoker', 'levels': ['no', 'yes']},
      {'name': 'ward', 'levels': ['cardiac', 'general', 'surgical']},
      {'name': 'readmitted', 'levels': ['no', 'yes']}, {'name': 'died', 'levels': ['0', '1']}\
      """;
  private static final String ANALYSES =
      """
      {'name': 'summary', 'type': 'summary', %1$s},
      {'name': 'covariance', 'type': 'covariance', %1$s},
      {'name': 'correlation', 'type': 'correlation', %1$s},
      {'name': 'pca', 'type': 'pca', 'components': 2, %1$s},
      {'name': 'linear', 'type': 'linear-regression', 'label': 'pressure', %1$s},
      {'name': 'logistic', 'type': 'logistic-regression', 'label': 'readmitted', %1$s},
      {'name': 'poisson', 'type': 'poisson-regression', 'label': 'visits', 'exposure': 'years', %1$s},
      {'name': 'gamma', 'type': 'gamma-regression', 'label': 'cost', %1$s},
      {'name': 'coxByOwner', 'type': 'cox-regression', 'label': 'months', 'event': 'died', %1$s}\
      """
          .formatted("'features': ['age', 'bmi', 'smoker', 'ward']");
  private static final JsonNode R =
      JsonMapper.shared().readTree(Path.of("src/test/resources/r/moments.json"));

  private static final SimulatedStudy STUDY = new SimulatedStudy(3, 4, COLUMNS, ANALYSES);
  private static StudyResult result;

  @BeforeAll
  static void run() {
    result = STUDY.run(STUDY.clinics()).result();
  }

  private static void assertClose(double[] actual, JsonNode expected) {
    assertThat(actual)
        .containsExactly(JsonMapper.shared().treeToValue(expected, double[].class), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "logistic", "poisson", "gamma", "coxByOwner"})
  void aRegressionHasRsTable(String name) {
    var fit = (AnalysisResult.Regression) result.analyses().get(name);

    assertThat(fit.converged()).isTrue();
    Clinics.assertMatchesR(fit.inference(), name, 1e-5);
    assertThat(fit.features().get(5)).isEqualTo("ward=general");
    assertThat(fit.coefficients()[0][4]).isZero();
    assertThat(fit.inference().terms())
        .filteredOn(term -> term.name().equals("ward=general"))
        .singleElement()
        .returns(fit.coefficients()[0][5], term -> term.estimate());
  }

  @Test
  void momentsAreRs() {
    var columns = ((AnalysisResult.Summary) result.analyses().get("summary")).columns();
    var pca = (AnalysisResult.Components) result.analyses().get("pca");

    assertThat(result.rows()).isEqualTo(995);
    assertThat(columns.get(0).mean())
        .isCloseTo(Clinics.reference("age").get("mean").asDouble(), within(1e-12));
    assertThat(columns.get(0).deviation())
        .isCloseTo(Clinics.reference("age").get("deviation").asDouble(), within(1e-12));
    assertThat(columns.get(3).counts().toString()).isEqualTo(R.get("wards").asString());
    for (String name : List.of("covariance", "correlation")) {
      double[][] matrix = ((AnalysisResult.Matrix) result.analyses().get(name)).matrix();
      IntStream.range(0, 7).forEach(i -> assertClose(matrix[i], R.get(name).get(i)));
    }
    assertClose(pca.explainedVariance(), R.get("variances"));
    IntStream.range(0, 2)
        .forEach(k -> assertClose(pca.components()[k], R.get("components").get(k)));
  }

  @Test
  void noRoundSendsMoreThanThePlanSaysAndTenRoundsSuffice() {
    assertThat(STUDY.totals)
        .hasSizeLessThanOrEqualTo(10)
        .allMatch(round -> round.length <= STUDY.plan.mostSums());
  }

  /**
   * The test vector of version 1. If it fails, this release's owners ask other questions than the
   * last one's, and the two cannot be in one study: undo the change, or make a version 2.
   */
  @Test
  void theQuestionsArePinned() {
    List<Cohort> clinics = STUDY.clinics();
    StudyRounds rounds = new StudyRounds(STUDY.plan);
    String last = "";
    while (rounds.state() == StudyRounds.State.RUNNING) {
      last = rounds.header().round() + " " + rounds.header().question();
      double[] totals = new double[rounds.header().count()];
      for (Cohort clinic : clinics) {
        double[] sums = rounds.sums(clinic);
        IntStream.range(0, totals.length).forEach(i -> totals[i] += sums[i]);
      }
      rounds.accept(totals);
    }

    // Each question's hash covers all earlier questions and totals.
    assertThat(last)
        .isEqualTo("7 49eea8ea153dcb3bc84778314e4c482cd027f6a0a192e66b0c2900f0c05064e2");
  }
}
