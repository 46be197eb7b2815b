package phasor.master.vault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Base64;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import phasor.master.TestMaster;
import phasor.master.http.BadSetting;

class AtRestCipherTest {
  private final AtRestCipher vault = new AtRestCipher(new byte[32]);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4095, 4096, 4097, 8192, 3_000_001})
  void aValueComesBackAndNeverSealsTheSameTwice(int length) {
    byte[] value = random(length);
    byte[] sealed = vault.seal(value, "here");

    assertThat(Arrays.equals(vault.open(sealed, "here"), value)).isTrue();
    assertThat(Arrays.equals(vault.seal(value, "here"), sealed)).isFalse();
  }

  /** Sealed by Node.js, under the zero key, from the format as the class describes it. */
  @Test
  void versionOneStaysReadable() {
    byte[] sealed =
        Base64.getDecoder()
            .decode("AQABAgMEBQYHCAkKCwwNDg8QERITFBUWFyBWDTKTmXzxtSybfUnx2WJJincGfuo=");

    assertThat(new String(vault.open(sealed, "job/1/result"), UTF_8)).isEqualTo("phasor");
  }

  @Test
  void aValueThatIsAlteredCutOrMovedDoesNotOpen() {
    byte[] sealed = vault.seal(random(4100), "here");
    for (int i = 0; i < sealed.length; i++) {
      byte[] altered = sealed.clone();
      altered[i] ^= 1;
      byte[] cut = Arrays.copyOf(sealed, i);
      assertThatThrownBy(() -> vault.open(altered, "here")).isInstanceOf(DecryptionException.class);
      assertThatThrownBy(() -> vault.open(cut, "here")).isInstanceOf(DecryptionException.class);
    }
    assertThatThrownBy(() -> vault.open(sealed, "there")).isInstanceOf(DecryptionException.class);
  }

  @Test
  void segmentsCannotChangePlaces() {
    byte[] sealed = vault.seal(new byte[3 * 4096], "here");
    byte[] swapped = sealed.clone();
    System.arraycopy(sealed, 25, swapped, 25 + 4112, 4112);
    System.arraycopy(sealed, 25 + 4112, swapped, 25, 4112);

    assertThatThrownBy(() -> vault.open(swapped, "here")).isInstanceOf(DecryptionException.class);
  }

  @Test
  void aMasterDoesNotStartWithAWrongMalformedOrMissingKey() {
    JdbcClient database = TestMaster.shared().bean(JdbcClient.class);
    String other = Base64.getEncoder().encodeToString(random(32));

    assertThatThrownBy(() -> new CipherConfiguration().vault(other, database))
        .isInstanceOf(BadSetting.class)
        .hasMessageContaining("not the key that this database was written with");
    assertThatThrownBy(() -> new CipherConfiguration().vault("c2hvcnQ=", database))
        .hasMessageContaining("not 32 bytes")
        .hasMessageNotContaining("c2hvcnQ");
    assertThatThrownBy(() -> new CipherConfiguration().vault("", database))
        .hasMessageContaining("is not set");
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    return bytes;
  }
}
