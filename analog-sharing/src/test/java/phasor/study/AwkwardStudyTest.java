package phasor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import phasor.inference.InferenceTerm;
import phasor.study.analysis.AnalysisResult;
import phasor.study.analysis.AnalysisResult.Regression;
import phasor.study.analysis.Cohort;
import phasor.study.analysis.CohortRules;
import phasor.study.analysis.StudyRounds;
import phasor.study.analysis.StudyRounds.State;

/** Rows on which a study must stop, withhold or drop a term. */
class AwkwardStudyTest {
  private static final String COLUMNS =
      "{'name': 'x'}, {'name': 'w'}, {'name': 'count'}, {'name': 'g', 'levels': ['a', 'b', 'c']},"
          + " {'name': 'y', 'levels': ['0', '1']}";
  private static final int X = 0;
  private static final int W = 1;
  private static final int COUNT = 2;
  private static final int G = 3;
  private static final int Y = 4;
  private static final int ROWS = 80;

  /** By owner, column and row. */
  private final double[][][] data = new double[3][5][ROWS];

  private final Random random = new Random(1);
  private SimulatedStudy study;

  AwkwardStudyTest() {
    set(X, (owner, row) -> random.nextGaussian());
    set(W, (owner, row) -> random.nextGaussian());
    set(COUNT, (owner, row) -> 1 + random.nextInt(6));
    set(G, (owner, row) -> row % 3);
    set(Y, (owner, row) -> random.nextInt(2));
  }

  private void set(int column, BiFunction<Integer, Integer, Number> value) {
    for (int owner = 0; owner < 3; owner++) {
      for (int row = 0; row < ROWS; row++) {
        data[owner][column][row] = value.apply(owner, row).doubleValue();
      }
    }
  }

  private Cohort cohort(int owner) {
    return new Cohort(data[owner]);
  }

  private static String fit(String family, String roles, String features) {
    return "{'name': '%s', 'type': '%1$s-regression', %s, 'features': [%s]}"
        .formatted(family, roles, features);
  }

  private StudyRounds run(String... analyses) {
    study = new SimulatedStudy(3, 3, COLUMNS, String.join(",", analyses));
    return study.run(IntStream.range(0, 3).mapToObj(this::cohort).toList());
  }

  private List<String> ownBreaches(String analysis) {
    return CohortRules.breaches(new SimulatedStudy(3, 3, COLUMNS, analysis).plan, cohort(0), true);
  }

  private static Regression regression(StudyRounds rounds, String name) {
    return (Regression) rounds.result().analyses().get(name);
  }

  private static List<String> estimated(Regression fit) {
    return fit.inference().terms().stream()
        .filter(term -> term.standardError() != null)
        .map(InferenceTerm::name)
        .toList();
  }

  @Test
  void aLevelOfNineRowsStopsEverybodyAfterRoundOneAndOneOfFifteenDoesNot() {
    String analysis = fit("logistic", "'label': 'y'", "'x', 'g'");
    set(G, (owner, row) -> row < 3 ? 2 : row % 2);
    StudyRounds rare = run(analysis);

    assertThat(rare.state()).isEqualTo(State.STOPPED);
    assertThat(study.totals).hasSize(1);
    assertThat(rare.breaches(cohort(0)))
        .singleElement()
        .asString()
        .contains("\"c\"", "\"g\"", "all owners");

    set(G, (owner, row) -> row < 5 ? 2 : row % 2);
    assertThat(run(analysis).state()).isEqualTo(State.FINISHED);
  }

  @Test
  void anOwnerThatAloneSeesARareLevelMakesEveryTotalOfRoundTwoUnreadable() {
    set(G, (owner, row) -> row < (owner == 0 ? 30 : 2) ? 2 : row % 2);

    StudyRounds rounds = run(fit("logistic", "'label': 'y'", "'x', 'g'"));

    assertThat(rounds.state()).isEqualTo(State.STOPPED);
    assertThat(study.totals).hasSize(2);
    assertThat(Arrays.stream(study.totals.get(1)))
        .hasSizeGreaterThan(10)
        .allMatch(total -> total.isNaN());
    assertThat(rounds.breaches(cohort(0))).singleElement().asString().contains("the other owners");
    assertThat(rounds.breaches(cohort(1))).isEmpty();
  }

  @Test
  void coxCountsEventsAndNotRows() {
    set(Y, (owner, row) -> row < 5 ? 1 : 0);

    StudyRounds rounds = run(fit("cox", "'label': 'count', 'event': 'y'", "'x', 'w', 'g'"));

    assertThat(rounds.state()).isEqualTo(State.STOPPED);
    assertThat(rounds.breaches(cohort(0)))
        .singleElement()
        .asString()
        .contains("at least 12 events");
  }

  @Test
  void anOffsetThatWouldMakeTheTotalsOneRowStopsTheStudy() {
    String analysis = fit("poisson", "'label': 'count', 'offset': 'w'", "'x'");
    data[1][W][7] = 15;

    StudyRounds rounds = run(analysis);

    assertThat(rounds.state()).isEqualTo(State.STOPPED);
    assertThat(study.totals).hasSize(1);
    assertThat(rounds.breaches(cohort(0))).singleElement().asString().contains("nearly all weight");
    set(W, (owner, row) -> 18 + row);
    assertThat(ownBreaches(analysis)).singleElement().asString().contains("are logarithms");
  }

  @Test
  void aStepThatOvershootsOneRowIsHalvedWithoutItsTotalsBeingSeen() {
    data[0][X][0] = 9;
    data[0][COUNT][0] = 900;

    StudyRounds rounds = run(fit("poisson", "'label': 'count'", "'x'"));

    assertThat(study.totals.get(2)[0]).isZero();
    assertThat(Arrays.stream(study.totals.get(2)).skip(1)).allMatch(total -> total.isNaN());
    Regression fit = regression(rounds, "poisson");
    assertThat(fit.converged()).isTrue();
    // At the maximum the residuals are orthogonal to x.
    double score = 0;
    for (double[][] rows : data) {
      for (int i = 0; i < ROWS; i++) {
        double mean = Math.exp(fit.intercepts()[0] + fit.coefficients()[0][0] * rows[X][i]);
        score += rows[X][i] * (rows[COUNT][i] - mean);
      }
    }
    assertThat(score).isCloseTo(0, within(1e-6));
    assertThat(CohortRules.cautions(study.plan, cohort(0)))
        .singleElement()
        .asString()
        .contains("\"count\"");
  }

  @Test
  void aSeparatedFitAndOneThatCannotStartLeaveTheOthersToFinish() {
    set(Y, (owner, row) -> data[owner][X][row] > 0 ? 1 : 0);
    set(COUNT, (owner, row) -> 0);

    StudyRounds rounds =
        run(
            fit("logistic", "'label': 'y'", "'x'"),
            fit("poisson", "'label': 'count'", "'x'"),
            fit("linear", "'label': 'w'", "'x'"));

    assertThat(regression(rounds, "logistic").converged()).isFalse();
    assertThat(regression(rounds, "logistic").warnings())
        .singleElement()
        .asString()
        .contains("separate");
    assertThat(estimated(regression(rounds, "logistic"))).isEmpty();
    assertThat(rounds.result().analyses().get("poisson"))
        .isInstanceOf(AnalysisResult.Unfitted.class);
    assertThat(regression(rounds, "linear").converged()).isTrue();
  }

  @Test
  void constantColumnsAndEmptyLevelsGetNoEstimate() {
    set(W, (owner, row) -> 1e-7 / 3);
    set(G, (owner, row) -> 1 + row % 2);

    StudyRounds rounds =
        run(
            fit("logistic", "'label': 'y'", "'w', 'x', 'g'"),
            "{'name': 'r', 'type': 'correlation', 'features': ['x', 'w']}");

    assertThat(estimated(regression(rounds, "logistic")))
        .containsExactly("(intercept)", "x", "g=c");
    var correlation = (AnalysisResult.Matrix) rounds.result().analyses().get("r");
    assertThat(correlation.matrix()).isDeepEqualTo(new double[][] {{1, 0}, {0, 1}});
    assertThat(correlation.warnings()).hasSize(1);
  }

  @Test
  void coxDropsAColumnThatIsConstantAtEachOwner() {
    set(W, (owner, row) -> 0.1 * owner);

    Regression fit =
        regression(run(fit("cox", "'label': 'count', 'event': 'y'", "'w', 'x'")), "cox");

    assertThat(estimated(fit)).containsExactly("x");
  }

  @Test
  void unitsAndOriginsChangeNoTest() {
    String analysis = fit("logistic", "'label': 'y'", "'x', 'w'");
    List<InferenceTerm> before = regression(run(analysis), "logistic").inference().terms();
    set(X, (owner, row) -> 1e-11 * data[owner][X][row]);
    set(W, (owner, row) -> 1e14 + 1e9 * data[owner][W][row]);

    List<InferenceTerm> after = regression(run(analysis), "logistic").inference().terms();

    assertThat(after.get(1).statistic()).isCloseTo(before.get(1).statistic(), within(1e-8));
    assertThat(after.get(2).statistic()).isCloseTo(before.get(2).statistic(), within(1e-8));
  }

  @Test
  void anOwnerRefusesItsOwnRowsWithEveryReasonAtOnce() {
    String gamma = fit("gamma", "'label': 'count', 'exposure': 'w'", "'x'");
    set(X, (owner, row) -> row < 9 ? row + 1 : 0);
    set(W, (owner, row) -> -1e16 * row);
    set(COUNT, (owner, row) -> row % 2);

    assertThat(ownBreaches(gamma))
        .satisfiesExactly(
            text -> assertThat(text).contains("\"x\"", "fewer than 10 rows differ"),
            text -> assertThat(text).contains("\"w\"", "Change its unit"),
            text -> assertThat(text).contains("\"count\"", "two values"),
            text -> assertThat(text).contains("\"count\" must be above 0"),
            text -> assertThat(text).contains("exposure", "\"w\" must be above 0"));
    set(X, (owner, row) -> row < 10 ? 1 + row % 2 : 0);
    assertThat(ownBreaches(gamma)).noneMatch(text -> text.contains("\"x\""));
    data[0] = new double[5][9];
    assertThat(ownBreaches(gamma)).singleElement().asString().contains("Only 9 rows");
  }
}
