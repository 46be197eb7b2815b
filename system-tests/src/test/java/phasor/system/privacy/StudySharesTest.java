package phasor.system.privacy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.cluster.LocalCluster;
import phasor.study.envelope.Contribution;
import phasor.study.key.VerifyingKey;
import phasor.system.Clusters;
import phasor.system.study.HostileMaster;
import phasor.system.study.TestOwner;
import phasor.system.study.TestPlans;
import phasor.wire.Frames;

/** The shares of real owners, opened with the real nodes' keys, are noise to any one party. */
@Tag("slow")
class StudySharesTest {
  private static final int COLUMNS = 88;
  private static final int ROWS = 140;

  /** The sums that one owner sends for a covariance, with the intercept's, after a leading 0. */
  private static final int SUMS = 1 + 3 + (COLUMNS + 1) * (COLUMNS + 4) / 2;

  /** One part of the noise has the deviation σ/√2, for σ = 1.5e15·2^352 steps of the grid. */
  private static final double DEVIATION = 1.5e15 / Math.sqrt(2) * 0x1p352;

  private static View billions;
  private static View zeros;

  /** The second owner's rows are all at the mean, so that nearly all of its sums are 0. */
  @BeforeAll
  static void recordRoundTwo(@TempDir Path home) throws IOException {
    LocalCluster cluster = Clusters.shared();
    List<TestOwner> owners = new ArrayList<>();
    for (long scale : new long[] {1_000_000, 0, 1}) {
      owners.add(new TestOwner("owner" + scale, home, table(home, scale)));
    }
    String content =
        """
        {"columns": [%s], "analyses": [{"name": "c", "type": "covariance", "features": [%s]}]}
        """
            .formatted(joined("{\"name\": \"x%d\"}"), joined("\"x%d\""));
    try (var master =
        new HostileMaster(cluster.nodes(), owners, TestPlans.of(cluster, owners, content))) {
      master.inviteAll().runHonestly(1);
      billions = opened(cluster, master.contributions(2).get(0), 0);
      zeros = opened(cluster, master.contributions(2).get(1), 1);
    }
  }

  @Test
  void noBitOfOnePartysShareTellsHugeSumsFromZeros() {
    assertThat(billions.size()).isEqualTo(SUMS);
    assertThat(telling(billions, zeros)).isEmpty();
  }

  /** Sampling moves a deviation by 1.1% here, so 8% is over seven times that. */
  @Test
  void eachPartHasTheStatedDeviationAndTheTwoAreUncorrelated() {
    for (List<BigComplex> share : billions.shares().values()) {
      assertThat(meanProduct(share, BigComplex::re, share, BigComplex::re)).isBetween(0.85, 1.17);
      assertThat(meanProduct(share, BigComplex::im, share, BigComplex::im)).isBetween(0.85, 1.17);
      assertThat(meanProduct(share, BigComplex::re, share, BigComplex::im)).isBetween(-0.11, 0.11);
    }
  }

  @Test
  void twoOwnersNoiseIsUnrelated() {
    List<BigComplex> one = billions.shares().get(0);
    List<BigComplex> other = zeros.shares().get(0);

    assertThat(meanProduct(one, BigComplex::re, other, BigComplex::re)).isBetween(-0.11, 0.11);
    assertThat(meanProduct(one, BigComplex::im, other, BigComplex::im)).isBetween(-0.11, 0.11);
  }

  @Test
  void controlTwoPartiesTogetherReadAnOwnersSums() {
    assertThat(secrets(billions)).contains(BigInteger.valueOf(ROWS).shiftLeft(160));
    assertThat(secrets(zeros).stream().filter(sum -> sum.signum() != 0)).hasSize(2);
  }

  @Test
  void controlNoiseWithOnlyADoublesBitsIsCaught() {
    assertThat(telling(underDoubles(billions), underDoubles(zeros))).contains("Re share 0");
  }

  /** {@link Bits} reads 320 bits, so a share's 416 are looked at from both ends. */
  private static List<String> telling(View one, View other) {
    UnaryOperator<BigInteger> low = part -> part.mod(BigInteger.TWO.pow(300));
    UnaryOperator<BigInteger> high = part -> part.shiftRight(116);
    List<String> found = new ArrayList<>(Bits.telling(mapped(one, low), mapped(other, low), 1));
    found.addAll(Bits.telling(mapped(one, high), mapped(other, high), 1));
    return found;
  }

  private static View mapped(View view, UnaryOperator<BigInteger> map) {
    SortedMap<Integer, List<BigComplex>> shares = new TreeMap<>();
    view.shares()
        .forEach(
            (party, share) ->
                shares.put(
                    party,
                    share.stream()
                        .map(z -> new BigComplex(map.apply(z.re()), map.apply(z.im())))
                        .toList()));
    return new View(4, shares, false);
  }

  private static List<BigInteger> secrets(View view) {
    return IntStream.range(0, view.size())
        .mapToObj(i -> view.shares().get(0).get(i).re().add(view.shares().get(2).get(i).re()))
        .map(twice -> twice.shiftRight(1))
        .toList();
  }

  private static View underDoubles(View view) {
    Random random = new Random(1);
    List<BigComplex> share = new ArrayList<>();
    for (BigInteger secret : secrets(view)) {
      BigInteger noise = BigInteger.valueOf((long) (random.nextGaussian() * 1e15)).shiftLeft(352);
      share.add(new BigComplex(secret.add(noise), noise.negate()));
    }
    return new View(4, new TreeMap<>(Map.of(0, share)), false);
  }

  /** In units of the noise's variance. */
  private static double meanProduct(
      List<BigComplex> one,
      Function<BigComplex, BigInteger> ofOne,
      List<BigComplex> other,
      Function<BigComplex, BigInteger> ofOther) {
    return IntStream.range(0, one.size())
            .mapToDouble(
                i -> ofOne.apply(one.get(i)).multiply(ofOther.apply(other.get(i))).doubleValue())
            .average()
            .orElseThrow()
        / (DEVIATION * DEVIATION);
  }

  private static View opened(LocalCluster cluster, Contribution sent, int owner) {
    SortedMap<Integer, List<BigComplex>> shares = new TreeMap<>();
    for (int party = 0; party < 4; party++) {
      byte[] frame =
          TestPlans.secretOf(cluster.nodes().get(party))
              .open(
                  sent.header().forEnvelope(owner, party),
                  VerifyingKey.body(sent.envelopes().get(party)))
              .orElseThrow();
      shares.put(party, View.entries(Frames.read(frame)));
    }
    return new View(4, shares, false);
  }

  /** Each row comes with its negative, so that every column's mean is exactly 0. */
  private static Path table(Path home, long scale) throws IOException {
    Random random = new Random(scale);
    List<String> lines = new ArrayList<>(List.of(joined("x%d")));
    while (lines.size() <= ROWS) {
      long[] row = random.longs(COLUMNS, -99, 100).toArray();
      for (long factor : new long[] {scale, -scale}) {
        lines.add(
            Arrays.stream(row).mapToObj(x -> "" + x * factor).collect(Collectors.joining(",")));
      }
    }
    return Files.write(home.resolve(scale + ".csv"), lines);
  }

  private static String joined(String format) {
    return IntStream.range(0, COLUMNS).mapToObj(format::formatted).collect(Collectors.joining(","));
  }
}
