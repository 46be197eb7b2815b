package phasor.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.kernel.Limbs;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.share.Operation;

/**
 * A rounded rotation of a grid misses some of its points. If the noise lay on the shares' grid, a
 * party could rule out each guess from which its share cannot be reached, whatever σ is.
 */
abstract class GridChecks {
  private static final double SECRET = 0.75;
  private static final double[] SECRETS = Wiretap.halves(10_000, SECRET, -SECRET);

  abstract Wiretap wire();

  /** Both degrees take seven points. */
  @ParameterizedTest
  @CsvSource({"1,4", "2,2"})
  void noGuessCanBeRuledOutUnlessTheGuardBitsAreLeftOut(int t, int degree) {
    Profile profile = new Profile(t, 1e-15, null, 10, 1e-12, Profile.Arithmetic.AUTO);
    ShareEncoding encoding = Planner.polynomial(profile, Wiretap.PARTIES, degree).shares();
    int grid = encoding.gridBits();
    View real =
        wire().power(SECRETS, Map.of("colluders", t), degree).rounds(Operation.POLYNOMIAL).get(0);
    BigComplex first = real.part(0, 1).interpolated(real.sets(t + 1).get(0)).get(0);
    assertThat(first.re().subtract(BigComplex.scaled(SECRET, grid)).abs())
        .isLessThan(BigInteger.TEN);

    int guardBits = encoding.guardLimbs() * Limbs.BITS;
    assertThat(guardBits).isGreaterThanOrEqualTo(50 + 32);
    assertThat(leastReachable(real, t, grid, guardBits)).isEqualTo(1);
    assertThat(leastReachable(real, t, grid, 0)).as("control").isLessThan(0.95);

    // That the shares were really made on the finer grid shows in what a party can test.
    double gap = Odds.gap(SECRETS.length / 2, 3);
    assertThat(advantage(real, t, grid)).isLessThan(gap);
    View leaky = Leaky.NO_GUARD_BITS.deal(encoding.noise(), grid, SECRETS);
    assertThat(advantage(leaky, t, grid)).as("control").isGreaterThan(gap);
  }

  /**
   * How much more often a right guess survives than a wrong one, with noise on the shares' grid.
   */
  private static double advantage(View view, int t, int grid) {
    BigInteger guess = BigComplex.scaled(SECRET, grid);
    return coalitions(view, t).stream()
        .mapToDouble(
            set ->
                new Coalition(view.firstHalf(), set).reachable(guess, 0)
                    - new Coalition(view.secondHalf(), set).reachable(guess, 0))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  /** Over the nine grid points around each of some shares, and secrets from all over the range. */
  private static double leastReachable(View view, int t, int grid, int guardBits) {
    SortedMap<Integer, List<BigComplex>> nearby = new TreeMap<>();
    view.part(0, 40)
        .shares()
        .forEach(
            (point, y) -> nearby.put(point, y.stream().flatMap(z -> around(z).stream()).toList()));
    return coalitions(view, t).stream()
        .map(set -> new Coalition(new View(view.points(), nearby, false), set))
        .flatMapToDouble(
            coalition ->
                IntStream.rangeClosed(-3, 3)
                    .mapToDouble(
                        k -> coalition.reachable(BigComplex.scaled(k / 3.0, grid), guardBits)))
        .min()
        .orElseThrow();
  }

  private static List<BigComplex> around(BigComplex z) {
    return IntStream.range(0, 9)
        .mapToObj(
            k ->
                z.plus(
                    new BigComplex(BigInteger.valueOf(k / 3 - 1), BigInteger.valueOf(k % 3 - 1))))
        .toList();
  }

  /** Three that leave out the one exact root. */
  private static List<List<Integer>> coalitions(View view, int t) {
    return view.sets(t).stream().filter(set -> !set.contains(0)).limit(3).toList();
  }
}
