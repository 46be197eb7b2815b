package phasor.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.plan.Noise;
import phasor.share.Operation;

/** Under noise weak enough to see through, the best test does as the formula says and no better. */
abstract class AdvantageChecks {
  private static final int ROWS = 1 << 14;
  private static final int COLUMNS = 4;

  /** Nearly the ends of the range, which are the two secrets that are easiest to tell apart. */
  private static final double SECRET = 0.9999;

  abstract Wiretap wire();

  @ParameterizedTest
  @CsvSource({"1,4,1,wide", "1,4,1,float64", "2,11,8.494,wide", "3,20,33.294,wide"})
  void theBestTestMatchesTheFormulaAndStaysUnderThePlan(
      int t, double ratio, double factor, String arithmetic) {
    Map<String, ?> profile =
        Map.of("colluders", t, "noiseRatio", ratio, "arithmetic", arithmetic, "tolerance", 1e-7);
    RecordedJob tape = wire().train(wire().upload(ROWS, SECRET, -SECRET), profile, 1);
    View stored = tape.stored();
    List<Coalition> all = coalitions(stored, t);
    for (Coalition coalition : all) {
      assertMatchesFormula(coalition, 1, SECRET / ratio, tape.leakage("entry"));
    }
    Coalition strongest = all.stream().max(Comparator.comparing(Coalition::factor)).orElseThrow();
    assertThat(strongest.factor()).isCloseTo(factor, within(1e-3));
    // A row shows more than an entry does, by the root of its length.
    assertMatchesFormula(strongest, COLUMNS, SECRET / ratio, tape.leakage("row"));
    assertThat(advantage(strongest.evidence(), COLUMNS)).isGreaterThan(tape.leakage("entry"));
    if (t == 3) {
      double papersBound = Math.sqrt(2 * Math.log1p(t * t / ratio / ratio) / Math.log(2));
      assertThat(advantage(strongest.evidence(), 1)).isGreaterThan(papersBound);
    }
    // The first residuals are ±1/2, which the master scales to ±1.
    for (Coalition coalition : coalitions(tape.rounds(Operation.TRANSPOSE_TIMES).get(0), t)) {
      assertMatchesFormula(coalition, 1, 1 / ratio, tape.leakage("entry"));
    }
  }

  @Test
  void controlRealNoiseGivesFarMoreThanAPlanWouldState() {
    Noise noise = new Noise(4, 1, 4, 10);
    View view = Leaky.REAL_NOISE.deal(noise, 43, Wiretap.halves(2000, SECRET, -SECRET));
    assertThat(advantage(new Coalition(view, List.of(1)).evidence(), 1))
        .isGreaterThan(noise.advantage(1) + Odds.gap(1000, 1));
  }

  private static List<Coalition> coalitions(View view, int t) {
    List<List<Integer>> sets = t == 1 ? view.sets(1) : view.oneSetOfEachShape(t);
    return sets.stream().map(set -> new Coalition(view, set)).toList();
  }

  /** The formula is erf(√(nG)·r/σ). */
  private static void assertMatchesFormula(
      Coalition coalition, int entries, double signal, double reported) {
    double[] evidence = coalition.evidence();
    double gap = Odds.gap(evidence.length / entries / 2, 1);
    double formula = erf(Math.sqrt(entries * coalition.factor()) * signal);
    assertThat(formula + gap).as("room for chance under the plan").isLessThan(reported);
    assertThat(advantage(evidence, entries)).isCloseTo(formula, within(gap)).isLessThan(reported);
  }

  /** How much more often the evidence of so many entries is positive in one half than the other. */
  private static double advantage(double[] evidence, int entries) {
    int groups = evidence.length / entries;
    int surplus =
        IntStream.range(0, groups)
            .filter(g -> Arrays.stream(evidence, g * entries, (g + 1) * entries).sum() > 0)
            .map(g -> g < groups / 2 ? 1 : -1)
            .sum();
    return Math.abs(2.0 * surplus / groups);
  }

  /** By the midpoint rule. */
  private static double erf(double x) {
    return IntStream.range(0, 1000)
            .mapToDouble(k -> Math.exp(-Math.pow(x * (k + 0.5) / 1000, 2)))
            .average()
            .orElseThrow()
        * x
        * 2
        / Math.sqrt(Math.PI);
  }
}
