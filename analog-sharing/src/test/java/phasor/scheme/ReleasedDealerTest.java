package phasor.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import phasor.plan.Noise;
import phasor.plan.ShareEncoding;
import phasor.share.WideMatrix;
import phasor.wire.Frames;

/**
 * Shares that release 0.1.0 dealt. A party that lost its share is dealt it again from the stored
 * key, and other bytes under the same noise would give the data away.
 */
class ReleasedDealerTest {
  static Stream<Arguments> released() throws IOException {
    Path file = Path.of(System.getProperty("phasor.root"), "compatibility/0.1.0/dealer-1.csv");
    return Files.readAllLines(file).stream()
        .skip(1)
        .map(line -> Arguments.of((Object[]) line.split(",")));
  }

  @ParameterizedTest
  @MethodSource("released")
  void versionOneDealsWhatTheReleaseDealt(
      int points,
      int colluders,
      double ratio,
      double truncation,
      boolean wide,
      int secretBits,
      int gridBits,
      int limbs,
      int guardLimbs,
      int layers,
      String sha256)
      throws NoSuchAlgorithmException {
    Noise noise = new Noise(points, colluders, ratio, truncation);
    Dealer dealer =
        new Dealer(new ShareEncoding(noise, wide, secretBits, gridBits, limbs, guardLimbs, layers));
    byte[] key = new byte[32];
    IntStream.range(0, key.length).forEach(i -> key[i] = (byte) i);
    WideMatrix secrets = dealer.secrets(50, 25, new Random(1).doubles(1250, -1, 1).toArray());
    List<Integer> parties = IntStream.range(0, points).boxed().toList();

    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    dealer
        .shares(secrets, NoiseKey.restore(key), 3, parties)
        .forEach(share -> digest.update(Frames.toBytes(share)));

    assertThat(HexFormat.of().formatHex(digest.digest())).isEqualTo(sha256);
  }
}
