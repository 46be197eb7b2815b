package phasor.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static phasor.share.Operation.GRAM;
import static phasor.share.Operation.GRAM_TIMES;
import static phasor.share.Operation.TIMES;
import static phasor.share.Operation.TRANSPOSE_TIMES;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.plan.Profile.Arithmetic;

class PlannerTest {
  private static final Workload TWO_ROUND = Workload.of(1000, TIMES, TRANSPOSE_TIMES);
  private static final Workload ONE_ROUND = Workload.of(1000, GRAM_TIMES, TRANSPOSE_TIMES);

  private static Profile paper(int colluders, Arithmetic arithmetic) {
    return new Profile(colluders, null, 3.92e15, 10, 1e-12, arithmetic);
  }

  @ParameterizedTest
  @CsvSource({
    "1,4,1",
    "2,3,4",
    "2,5,7.236",
    "2,7,8.494",
    "3,4,9",
    "3,7,33.294",
    "3,10,44.125",
    "4,5,16",
    "4,9,130.525",
    "4,13,194.925"
  })
  void theCollusionFactorIsExactAndUnderItsProvenBound(int t, int points, double factor) {
    assertThat(Collusion.factor(t, points)).isCloseTo(factor, within(5e-4));
    assertThat(Collusion.bound(t, points)).isGreaterThan(factor - 5e-4);
  }

  @Test
  void tooManyCoalitionsToListGetTheBound() {
    assertThat(Collusion.factor(20, 43)).isEqualTo(Collusion.bound(20, 43)).isFinite();
  }

  @Test
  void oneEntryAndOnePartyLeakAsInTheoremTwoAndTableOne() {
    double[][] table = {{1e5, -2.44}, {1e10, -7.44}, {1e15, -12.44}};
    for (double[] row : table) {
      // Table I prints equation 25's figure, which is larger by 1/√(ln 2).
      assertThat(Math.log10(new Noise(2, 1, row[0] / 255, 10).advantage(1)))
          .isCloseTo(row[1], within(0.005));
    }
  }

  @Test
  void leakageGrowsWithTheRootOfTheEntriesAndIsCapped() {
    Noise noise = new Noise(7, 3, 1e9, 10);
    assertThat(noise.advantage(1e6))
        .isCloseTo(Math.sqrt(2 * 1e6 * 33.294) / 1e9, withinPercentage(0.01));
    assertThat(noise.advantage(1e30)).isEqualTo(1);
    assertThat(noise.entryBits()).isCloseTo(33.294e-18 / Math.log(2), withinPercentage(0.01));
  }

  @Test
  void truncationTakesAUnionBoundOverEntriesAndCoefficients() {
    assertThat(new Noise(7, 3, 1e40, 8).advantage(100))
        .isCloseTo(100 * 3 * 2 * Math.exp(-32), withinPercentage(0.01));
    Profile shallow = new Profile(1, 1e-15, null, 8, 1e-12, Arithmetic.AUTO);
    assertThatThrownBy(() -> Planner.polynomial(shallow, 4, 1))
        .hasMessageContaining("Raise truncation to 9");
  }

  @Test
  void theNoiseIsJustEnoughForTheLeakageAskedFor() {
    for (int t = 1; t <= 3; t++) {
      Profile profile = new Profile(t, 1e-15, null, 10, 1e-12, Arithmetic.AUTO);
      assertThat(Planner.plan(profile, 7, 569, 30, TWO_ROUND).leakage().entry())
          .isBetween(0.999e-15, 1e-15);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,4,2,4,104",
    "1,4,3,4,104",
    "1,7,2,4,104",
    "1,3,2,3,156",
    "2,5,2,5,156",
    "2,7,3,7,260"
  })
  void sharesAreNoWiderThanTheyMustBe(int t, int parties, int degree, int points, int bits) {
    Profile profile = new Profile(t, 1e-15, null, 10, 1e-12, Arithmetic.AUTO);
    Plan plan = Planner.plan(profile, parties, 12_396, 784, degree == 2 ? TWO_ROUND : ONE_ROUND);
    assertThat(plan.arithmetic()).isEqualTo("wide");
    assertThat(plan.nodes()).isEqualTo(points);
    assertThat(plan.shareBits()).isEqualTo(bits);
    assertThat(plan.errorBound()).isLessThanOrEqualTo(1e-12);
  }

  @Test
  void thePapersJobStaysInTwoLimbsAndResultsWidenOnlyWithTheRows() {
    ShareEncoding x = Planner.encoding(paper(1, Arithmetic.AUTO), 4, 60_000, 784, TWO_ROUND, true);
    assertThat(x.limbs()).isEqualTo(2);
    OperationPlan step = OperationPlan.of(x, TRANSPOSE_TIMES, 60_000, 784, 1e-12);
    assertThat(step.operand().limbs()).isEqualTo(2);
    assertThat(step.resultLimbs()).isEqualTo(2);
    assertThat(OperationPlan.of(x, GRAM, 12_396, 784, 1e-12).resultLimbs()).isEqualTo(2);
    assertThat(OperationPlan.of(x, GRAM_TIMES, 12_396, 784, 1e-12).resultLimbs()).isEqualTo(3);
    assertThat(OperationPlan.of(x, TRANSPOSE_TIMES, 1 << 30, 784, 1e-12).resultLimbs())
        .isEqualTo(3);
  }

  @Test
  void float64IsPickedOnlyWhereItMeetsTheTolerance() {
    Profile weak = new Profile(1, null, 100.0, 10, 1e-6, Arithmetic.AUTO);
    assertThat(Planner.polynomial(weak, 4, 2).shares().wide()).isFalse();
    assertThat(Planner.polynomial(weak, 4, 3).shares().wide()).isTrue();
    assertThatThrownBy(() -> Planner.plan(paper(1, Arithmetic.FLOAT64), 4, 12_396, 784, ONE_ROUND))
        .isInstanceOf(Refusal.class)
        .hasMessageContainingAll("float64", "error bound", "wide");
  }

  @Test
  void refusalsNameTheCure() {
    assertThatThrownBy(() -> Planner.plan(paper(2, Arithmetic.AUTO), 4, 9, 9, ONE_ROUND))
        .hasMessage(
            "Degree 3 with 2 colluders needs 7 parties, and 4 are configured. Add 3, or use"
                + " protocol \"two-round\" with 5.");
    Profile exacting = new Profile(1, 1e-15, null, 10, 1e-17, Arithmetic.AUTO);
    for (int parties : new int[] {3, 4}) {
      assertThatThrownBy(() -> Planner.plan(exacting, parties, 9, 9, TWO_ROUND))
          .hasMessageContaining("Raise the tolerance");
    }
  }

  @Test
  void aSharingServesWeakerProfilesAndNoStrongerOne() {
    ShareEncoding x = Planner.encoding(Profile.DEFAULT, 4, 569, 30, TWO_ROUND, false);
    Profile weaker = new Profile(1, 1e-9, null, 10, 1e-12, Arithmetic.AUTO);
    assertThat(Planner.shortfall(x, Profile.DEFAULT, 569, 30, ONE_ROUND)).isEmpty();
    assertThat(Planner.shortfall(x, weaker, 569, 30, TWO_ROUND)).isEmpty();
    assertThat(Planner.shortfall(x, paper(1, Arithmetic.AUTO), 569, 30, TWO_ROUND))
        .contains("noiseRatio");
  }
}
