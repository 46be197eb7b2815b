package phasor.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.plan.Noise;
import phasor.share.Operation;

/** At the default privacy no bit tells two secrets apart, although t + 1 shares give them back. */
abstract class BitChecks {
  /** Its low bits are as mixed as those of 0.75 are plain. */
  private static final double ODD = -0.6180339887498949;

  private static final int ROWS = 2000;
  private static final double[] SECRETS = Wiretap.halves(4000, 0.75, ODD);

  abstract Wiretap wire();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void noBitOfABlockOrOfAnyRoundsResidualsTellsTwoDatasetsApart(int t) {
    Map<String, ?> profile = Map.of("colluders", t);
    RecordedJob millions =
        wire().train(wire().upload(ROWS, 0.75 * 0x1p20, -0.75 * 0x1p20), profile, 1);
    RecordedJob millionths =
        wire().train(wire().upload(ROWS, ODD * 0x1p-20, -ODD * 0x1p-20), profile, 2);
    View stored = millionths.stored();
    assertThat(Bits.telling(millions.stored().part(0, ROWS), stored.part(0, ROWS), t)).isEmpty();
    assertOnlyMoreThanColludersRecover(stored, t, -1);
    // The two halves have opposite labels, and so opposite residuals.
    List<View> rounds = millionths.rounds(Operation.TRANSPOSE_TIMES);
    assertThat(rounds).hasSizeGreaterThanOrEqualTo(2);
    for (View residuals : rounds) {
      assertThat(Bits.tellingHalvesApart(residuals, t)).isEmpty();
      assertOnlyMoreThanColludersRecover(residuals, t, -1);
    }
  }

  @Test
  void norDoesABitOfAWholeShareWhoseImaginaryPartCameAsAKey() {
    String dataset = wire().upload(ROWS, 0.75, -0.75);
    View stored = wire().trainInOneRound(dataset).stored();
    assertThat(stored.shares()).hasSize(4);
    assertThat(Bits.tellingHalvesApart(stored.part(3 * ROWS / 2, 5 * ROWS / 2), 1)).isEmpty();
    assertOnlyMoreThanColludersRecover(stored, 1, -1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void noBitOfAVectorOfWeightsTellsItsValue(int t) {
    Map<String, ?> left = Map.of("values", List.of(List.of(3, 3, 3, 3), List.of(-3, -3, -3, -3)));
    Map<String, ?> right =
        Map.of("values", Collections.nCopies(4, Wiretap.halves(1000, 0.75, ODD)));
    RecordedJob tape =
        wire().run("matrix-product", Map.of("colluders", t), Map.of("left", left, "right", right));
    View weights = tape.rounds(Operation.TIMES).get(0);
    assertThat(Bits.tellingHalvesApart(weights, t)).isEmpty();
    assertOnlyMoreThanColludersRecover(weights, t, ODD / 0.75);
  }

  /** Degree 1 keeps up to three colluders on the exact roots. */
  @ParameterizedTest
  @CsvSource({"1,3", "2,1", "3,1", "2,3"})
  void noBitOfAPolynomialsShareTellsItsValue(int t, int degree) {
    View values =
        wire().power(SECRETS, Map.of("colluders", t), degree).rounds(Operation.POLYNOMIAL).get(0);
    assertThat(Bits.tellingHalvesApart(values, t)).isEmpty();
    assertOnlyMoreThanColludersRecover(values, t, ODD / 0.75);
  }

  @Test
  void norDoesABitOfAFloat64Share() {
    Map<String, ?> profile = Map.of("noiseRatio", 1e7, "tolerance", 1e-5, "arithmetic", "float64");
    View values = wire().power(SECRETS, profile, 1).rounds(Operation.POLYNOMIAL).get(0);
    assertThat(Bits.tellingHalvesApart(values, 1)).isEmpty();
  }

  @Test
  void controlUnderRealNoiseThePartyAtIReadsTheData() {
    View view = Leaky.REAL_NOISE.deal(new Noise(4, 1, 1.5e15, 10), 43, SECRETS);
    assertThat(view.shares().get(1).get(0).re()).isEqualTo(BigComplex.scaled(0.75, 43));
    assertThat(Bits.tellingHalvesApart(view, 1))
        .contains("Re share 1")
        .doesNotContain("Re share 0");
  }

  @Test
  void controlADoublesGaussianLeavesTheLowBitsBare() {
    View view = Leaky.DOUBLE_GAUSSIAN.deal(new Noise(4, 1, 1.5e15, 10), 43, SECRETS);
    assertThat(Bits.tellingHalvesApart(view, 1))
        .contains("Re share 0", "Re share 1", "Re share 2", "Re share 3");
  }

  @Test
  void controlOnInexactRootsThatShowsOnlyWhenSharesAreCombined() {
    View view = Leaky.DOUBLE_GAUSSIAN.deal(new Noise(7, 2, 4e15, 10), 100, SECRETS);
    view.shares().keySet().retainAll(List.of(1, 2));
    assertThat(Bits.tellingHalvesApart(view, 2))
        .isNotEmpty()
        .allMatch(name -> name.contains("noise"));
  }

  /** One noise in both parts. */
  @Test
  void controlPartsThatAreHarmlessAloneAreCaughtTogether() {
    Random random = new Random(1);
    List<BigComplex> shares =
        Arrays.stream(SECRETS)
            .mapToObj(
                secret -> {
                  BigInteger noise = new BigInteger(100, random);
                  return new BigComplex(BigComplex.scaled(secret, 43).subtract(noise), noise);
                })
            .toList();
    assertThat(Bits.tellingHalvesApart(new View(4, new TreeMap<>(Map.of(0, shares)), false), 1))
        .contains("Im share 0 + Re share 0")
        .doesNotContain("Re share 0", "Im share 0");
  }

  /** The scale is not on the wire, so it is the ratio of the two halves that must come back. */
  private static void assertOnlyMoreThanColludersRecover(View view, int t, double ratio) {
    List<List<Integer>> enough = view.sets(t + 1);
    View middle = view.part(view.size() / 2 - 100, view.size() / 2 + 100);
    for (List<Integer> set : List.of(enough.get(0), enough.get(enough.size() - 1))) {
      assertThat(relativeToTheFirst(middle.interpolated(set)))
          .containsExactly(Wiretap.halves(200, 1, ratio), within(1e-11));
    }
    double[] guesses = relativeToTheFirst(middle.interpolated(view.sets(t).get(0)));
    assertThat(IntStream.range(1, 100).filter(i -> Math.abs(guesses[i] - 1) < 1e-9).count())
        .isLessThan(3);
  }

  private static double[] relativeToTheFirst(List<BigComplex> values) {
    double first = values.get(0).re().doubleValue();
    return values.stream().mapToDouble(z -> z.re().doubleValue() / first).toArray();
  }
}
