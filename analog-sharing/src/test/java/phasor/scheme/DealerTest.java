package phasor.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.noise.GaussianCells;
import phasor.plan.Noise;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.wire.Frames;

class DealerTest {
  private static final NoiseKey KEY = NoiseKey.restore(new byte[32]);

  private static ShareEncoding encoding(int colluders, int parties) {
    Profile profile = new Profile(colluders, 1e-15, null, 10, 1e-12, Profile.Arithmetic.WIDE);
    return Planner.encoding(profile, parties, 50, 25, Workload.of(0, Operation.TIMES), true);
  }

  private static WideMatrix secrets(Dealer dealer) {
    return dealer.secrets(50, 25, new Random(1).doubles(1250, -1, 1).toArray());
  }

  private static List<Integer> all(ShareEncoding encoding) {
    return Simulation.honest(encoding.noise().points()).order();
  }

  @Test
  void theStreamIsAesInCounterMode() {
    byte[] block = new byte[16];
    KEY.stream(0).fill(block, 16);
    // AES-256 of the zero block under the zero key.
    assertThat(HexFormat.of().formatHex(block)).isEqualTo("dc95c078a2408989ad48a21492842087");
  }

  /** A stored sharing is dealt again from its key, and other bytes would leak beside the old. */
  @ParameterizedTest
  @CsvSource({
    "4,1,true,43,43,2,0,382f68fcfb1b14b0",
    "5,2,true,50,98,3,2,b9990b491e8d026d",
    "3,1,false,50,60,3,2,95c3bfefdc7aafff"
  })
  void versionOneAlwaysDealsTheSameBytes(
      int points,
      int t,
      boolean wide,
      int secretBits,
      int gridBits,
      int limbs,
      int guard,
      String digest)
      throws NoSuchAlgorithmException {
    ShareEncoding encoding =
        new ShareEncoding(
            new Noise(points, t, 1.5e15, 10), wide, secretBits, gridBits, limbs, guard, 1);
    Dealer dealer = new Dealer(encoding);
    MessageDigest sha = MessageDigest.getInstance("SHA-256");
    dealer
        .shares(secrets(dealer), KEY, 3, all(encoding))
        .forEach(y -> sha.update(Frames.toBytes(y)));
    assertThat(HexFormat.of().formatHex(sha.digest(), 0, 8)).isEqualTo(digest);
  }

  @ParameterizedTest
  @CsvSource({"1,4", "1,3", "2,7", "3,9"})
  void aPartysShareDependsOnTheKeyAndBlockAndNotOnWhoElseIsListed(int colluders, int parties) {
    ShareEncoding encoding = encoding(colluders, parties);
    Dealer dealer = new Dealer(encoding);
    Share share = dealer.shares(secrets(dealer), KEY, 0, all(encoding)).get(2);
    assertThat(dealer.shares(secrets(dealer), KEY, 0, List.of(2))).containsExactly(share);
    assertThat(dealer.shares(secrets(dealer), KEY, 1, List.of(2))).doesNotContain(share);
  }

  @ParameterizedTest
  @CsvSource({"1,4", "1,3", "2,7", "3,9"})
  void anyThresholdOfSharesGivesTheSecretsExactlyAfterEveryRefresh(int colluders, int parties) {
    ShareEncoding encoding = encoding(colluders, parties);
    Dealer dealer = new Dealer(encoding);
    Interpolation interpolation = new Interpolation(encoding);
    List<Share> shares = dealer.shares(secrets(dealer), KEY, 0, all(encoding));
    for (int layer = 1; layer <= encoding.layers(); layer++) {
      List<Integer> order = new ArrayList<>(all(encoding));
      Collections.shuffle(order, new Random(layer));
      List<Integer> set = order.subList(0, colluders + 1);
      List<Share> some = set.stream().map(shares::get).toList();
      assertThat(interpolation.secrets(set, some)).isEqualTo(secrets(dealer));
      int lost = order.get(colluders + 1);
      if (encoding.noise().exactRoots()) {
        assertThat(interpolation.share(lost, set, some)).isEqualTo(shares.get(lost));
      } else {
        assertThatThrownBy(() -> interpolation.share(lost, set, some))
            .hasMessageContaining("leaks");
      }
      List<Share> zero = dealer.shares(new WideMatrix(50, 25, 1, false), KEY, layer, all(encoding));
      all(encoding).forEach(i -> shares.set(i, shares.get(i).plus(zero.get(i))));
    }
  }

  /** Each moment is within six standard errors: a false alarm has odds under 1e-7. */
  @ParameterizedTest
  @CsvSource({"1,4", "2,5"})
  void bothPartsOfAShareAreGaussianWithHalfTheVariance(int colluders, int parties) {
    ShareEncoding encoding = encoding(colluders, parties);
    int count = 200_000;
    WideMatrix zeros = new WideMatrix(1, count, 1, false);
    WideMatrix share = (WideMatrix) new Dealer(encoding).shares(zeros, KEY, 0, List.of(1)).get(0);
    double[] both = share.toDoubles(-encoding.gridBits()).data();
    double deviation = encoding.noise().ratio() / Math.sqrt(2);
    for (int from : new int[] {0, count}) {
      double[] z = Arrays.stream(both, from, from + count).map(x -> x / deviation).toArray();
      assertThat(moment(z, 1)).isCloseTo(0, within(6 * Math.sqrt(1.0 / count)));
      // The uniform draws add up to 1/384 to the variance.
      assertThat(moment(z, 2)).isCloseTo(1.0013, within(0.0013 + 6 * Math.sqrt(2.0 / count)));
      assertThat(moment(z, 4)).isCloseTo(3.008, within(0.008 + 6 * Math.sqrt(96.0 / count)));
    }
  }

  private static double moment(double[] z, int power) {
    return Arrays.stream(z).map(x -> Math.pow(x, power)).average().orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"8,8", "8,10", "11.3,10", "15.99,32"})
  void theDensityHasTheGaussiansFisherInformationAndReachesTheTruncation(
      double cells, double alpha) {
    double[] p = new GaussianCells(cells, alpha).probabilities();
    int last = p.length / 2;
    assertThat((double) last).isBetween(alpha * cells, alpha * cells + 1);
    assertThat(p[0] / p[last] / Math.exp(-0.5 * last * last / cells / cells))
        .isCloseTo(1, within(1e-9));
    // The density is linear between cells, so ∫ f′²/f over one is (b − a)·ln(b/a).
    double information = 0;
    for (int k = 1; k < p.length; k++) {
      information += (p[k] - p[k - 1]) * Math.log(p[k] / p[k - 1]);
    }
    assertThat(information * cells * cells).isBetween(0.998, 1 + 1e-9);
  }

  @Test
  void aSecretOutsideItsRangeIsNeverDealt() {
    Dealer dealer = new Dealer(encoding(1, 4));
    for (double value : new double[] {1.0001, -2, Double.NaN}) {
      assertThatThrownBy(() -> dealer.secrets(1, 1, new double[] {value}))
          .hasMessage("A secret lies outside its stated range.");
    }
  }
}
