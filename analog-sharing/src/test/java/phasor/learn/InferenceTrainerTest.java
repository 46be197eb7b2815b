package phasor.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static phasor.inference.Clinics.assertMatchesR;
import static phasor.inference.Clinics.reference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.family.Response;
import phasor.inference.Clinics;
import phasor.inference.InferenceTerm;
import phasor.learn.TrainingOptions.Solver;
import phasor.share.Operation;

/** Tables of inference with the rounding of shares, against R's. tables.R derives the columns. */
class InferenceTrainerTest {
  private static final String USUAL = "age bmi smoker ward";

  private RoundingMatrix parties;
  private boolean sawColumns;
  private boolean partiesRefuseDegreeThree;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          logistic                      | LOGISTIC | readmitted=yes | age bmi smoker ward  |        |
          weighted                      | LOGISTIC | readmitted=yes | age bmi smoker ward  | weight |
          linear                        | LINEAR   | pressure       | age bmi smoker ward  |        |
          gamma                         | GAMMA    | cost           | age bmi smoker ward  |        |
          poisson                       | POISSON  | visits         | age bmi smoker ward  |        | log
          cox                           | COX      | months         | age bmi smoker ward  |        |
          linear, weights with zeros    | LINEAR   | pressure       | age bmi smoker ward  | spare  |
          linear, through the origin    | LINEAR   | pressure       | age bmi smoker ward  |        |
          linear, aliased               | LINEAR   | pressure       | age one bmi sum ward |        |
          linear, squares               | LINEAR   | pressure       | recent recent2 bmi   |        |
          linear, cubes                 | LINEAR   | pressure       | year year2 year3 bmi |        |
          logistic, cubes               | LOGISTIC | readmitted=yes | year year2 year3 bmi |        |
          logistic, offset              | LOGISTIC | readmitted=yes | age ward             |        | log
          poisson, weights and exposure | POISSON  | visits         | age ward             | weight | log
          gamma, weights and exposure   | GAMMA    | cost           | age ward             | weight | log
          cox, weights and offset       | COX      | months         | age ward             | weight | log
          cox, aliased                  | COX      | months         | age one bmi sum ward |        |
          """)
  void theTableIsThatOfR(
      String name, Family family, String label, String features, String weights, String offset) {
    Response response =
        new Response(
            column(label),
            weights == null ? null : column(weights),
            offset == null ? null : column(offset),
            family == Family.COX ? column("died") : null);
    boolean intercept = family != Family.COX && !name.endsWith("origin");
    for (boolean degreeThree : new boolean[] {true, false}) {
      InferenceResult result = fit(family, response, features, intercept, degreeThree);

      assertThat(result.converged()).isTrue();
      assertMatchesR(result.table(), name, family == Family.LINEAR ? 1e-7 : 1e-5);
      assertThat(result.warnings()).hasSize(name.endsWith("aliased") ? 1 : 0);
      if (result.metrics() instanceof Metrics.Survival survival) {
        assertThat(survival.concordance())
            .isCloseTo(reference(name).get("concordance").asDouble(), within(1e-9));
      }
    }
  }

  @Test
  void oneHessianSufficesAndTheMasterSeesNoColumn() {
    InferenceResult result = logistic(USUAL, "readmitted=yes", true);

    assertThat(parties.count(Operation.WEIGHTED_GRAM)).isEqualTo(1);
    assertThat(sawColumns).isFalse();
    List<Double> estimates = result.table().terms().stream().map(InferenceTerm::estimate).toList();
    assertThat(result.model().intercepts()).containsExactly(estimates.get(0));
    assertThat(result.model().coefficients()[0])
        .containsExactly(
            estimates.get(1),
            estimates.get(2),
            0,
            estimates.get(3),
            0,
            estimates.get(4),
            estimates.get(5));
  }

  @Test
  void partiesThatRefuseDegreeThreeAreAskedForProducts() {
    partiesRefuseDegreeThree = true;

    InferenceResult result = logistic(USUAL, "readmitted=yes", true);

    assertMatchesR(result.table(), "logistic", 1e-5);
    assertThat(sawColumns).isTrue();
    assertThat(result.warnings()).singleElement().asString().contains("degree 2");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFitWithNoMaximumGivesNoStandardErrors(boolean degreeThree) {
    Response survival = new Response(column("months"), null, null, column("died"));
    assertSeparated(logistic("age bmi", "old", degreeThree), "age");
    assertSeparated(logistic("age rare bmi", "readmitted=yes", degreeThree), "rare");
    assertSeparated(
        fit(Family.POISSON, Response.of(column("visits")), "age absent", true, degreeThree),
        "absent");
    assertSeparated(fit(Family.COX, survival, "age survivor", false, degreeThree), "survivor");
  }

  @Test
  void aPerfectFitIsCalledSo() {
    InferenceResult result = fit(Family.LINEAR, Response.of(column("sum")), "age bmi", true, true);

    assertThat(result.warnings()).singleElement().asString().contains("fits every row exactly");
  }

  @Test
  void moreThanTwoClassesAreRefused() {
    Labels three = Labels.ofClasses(new int[] {0, 1, 2}, List.of("a", "b", "c"));

    assertThatThrownBy(
            () -> new InferenceTrainer(three, List.of(), TrainingOptions.defaults(three, 1)))
        .hasMessageContaining("two classes");
  }

  private static void assertSeparated(InferenceResult result, String cause) {
    assertThat(result.converged()).isFalse();
    assertThat(result.table().terms()).allMatch(term -> term.pValue() == null);
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("estimates of \"" + cause + "\" grow");
  }

  private InferenceResult logistic(String features, String label, boolean degreeThree) {
    return fit(Family.LOGISTIC, Response.of(column(label)), features, true, degreeThree);
  }

  private InferenceResult fit(
      Family family, Response response, String features, boolean intercept, boolean degreeThree) {
    List<FeatureName> names =
        Arrays.stream(features.split(" ")).flatMap(InferenceTrainerTest::coded).toList();
    double[][] columns = names.stream().map(name -> column(name.text())).toArray(double[][]::new);
    parties = RoundingMatrix.wide(new SimpleMatrix(columns).transpose());
    parties.refusesDegreeThree = partiesRefuseDegreeThree;
    Labels labels =
        new Labels(family, response, family.classifies() ? List.of("no", "yes") : List.of());
    InferenceTrainer trainer =
        new InferenceTrainer(labels, names, Sample.options(Solver.LBFGS, 100, 0, intercept, true));
    boolean asked = degreeThree && trainer.wantsDegreeThree();
    InferenceResult result =
        trainer.fit(parties.features(), asked, TrainingListener.NONE, () -> sawColumns = true);
    assertThat(parties.entriesSent()).isLessThan(trainer.workload(asked).vectorEntries());
    assertThat(parties.rounds)
        .extracting(RoundingMatrix.Round::operation)
        .isSubsetOf(trainer.workload(asked).operations());
    return result;
  }

  private static Stream<FeatureName> coded(String column) {
    return switch (column) {
      case "smoker" -> Stream.of("no", "yes").map(level -> new FeatureName(column, level));
      case "ward" ->
          Stream.of("cardiac", "general", "surgical").map(level -> new FeatureName(column, level));
      default -> Stream.of(new FeatureName(column, null));
    };
  }

  private static double[] column(String name) {
    double[] age = Clinics.column("age");
    return switch (name) {
      case "log" -> Arrays.stream(column("years")).map(Math::log).toArray();
      case "spare" -> Arrays.stream(column("weight")).map(weight -> weight - 1).toArray();
      case "recent" -> Arrays.stream(age).map(years -> 2015 + years % 6).toArray();
      case "year" -> Arrays.stream(age).map(years -> 1950 + years).toArray();
      case "recent2", "year2", "year3" -> {
        int power = name.charAt(name.length() - 1) - '0';
        yield Arrays.stream(column(name.substring(0, name.length() - 1)))
            .map(v -> Math.pow(v, power))
            .toArray();
      }
      case "sum" -> new SimpleMatrix(age).plus(new SimpleMatrix(column("bmi"))).getDDRM().data;
      case "one" -> Arrays.stream(age).map(years -> 0.3).toArray();
      case "old" -> Arrays.stream(age).map(years -> years > 60 ? 1 : 0).toArray();
      case "rare" -> someZerosOf("readmitted=yes");
      case "absent" -> someZerosOf("visits");
      case "survivor" -> someZerosOf("died");
      default -> Clinics.column(name);
    };
  }

  /** A level whose few rows all have 0 in another column. */
  private static double[] someZerosOf(String other) {
    double[] values = column(other);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> i < 30 && values[i] == 0 ? 1 : 0)
        .toArray();
  }
}
