package phasor.study.key;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class PartySecretTest {
  private static final HexFormat HEX = HexFormat.of();

  /** The receiver's seed in RFC 9180, A.2.1, and the secret key of test 1 in RFC 8032. */
  private final PartySecret secret =
      new PartySecret(
          HEX.parseHex(
              "1ac01f181fdf9f352797655161c58b75c656a6cc2716dcb66372da835542e1df"
                  + "9d61b19deffd5a60ba844af492ec2cc44449c5697b326919703bac031cae7f60"));

  private final byte[] header = "header".getBytes(UTF_8);
  private final byte[] plain = "a share".getBytes(UTF_8);

  @Test
  void aKeyFileGivesTheKeysOfTheRfcs() {
    assertThat(secret.publicKey().sealingKeyHex())
        .isEqualTo("4310ee97d88cc1f088a5576c77ab0cf5c3ac797f3d95139c6c84b5429c59662a");
    assertThat(HEX.formatHex(secret.publicKey().verifyingKey().bytes()))
        .isEqualTo("d75a980182b10ab7d54bfed3c964073a0ee172f3daa62325af021a68f707511a");
  }

  @Test
  void anyChangedByteKeepsASealShutAndSpoilsASignature() {
    byte[] sealed = secret.publicKey().seal(header, plain);
    byte[] signed = secret.signingKey().sign(header, plain);
    VerifyingKey key = secret.publicKey().verifyingKey();

    assertThat(sealed).hasSize(plain.length + PartyKey.SEAL_BYTES);
    assertThat(secret.open(header, sealed)).contains(plain);
    assertThat(key.verifies(header, signed)).isTrue();
    assertThat(secret.open(flipped(header, 0), sealed)).isEmpty();
    assertThat(key.verifies(flipped(header, 0), signed)).isFalse();
    for (int i = 0; i < sealed.length; i++) {
      assertThat(secret.open(header, flipped(sealed, i))).isEmpty();
      assertThat(secret.open(header, Arrays.copyOf(sealed, i))).isEmpty();
    }
    for (int i = 0; i < signed.length; i++) {
      assertThat(key.verifies(header, flipped(signed, i))).isFalse();
    }
  }

  @Test
  void pointsOfSmallOrderAreRefused() {
    byte[] neutral = new byte[32];
    neutral[0] = 1;

    assertThatIllegalArgumentException().isThrownBy(() -> VerifyingKey.of(neutral));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PartyKey.of(new byte[32], secret.publicKey().verifyingKey()));
    assertThat(secret.open(header, new byte[100])).isEmpty();
  }

  /** Base64 leaves two bits of the last character unused. */
  @Test
  void aKeyHasNoSecondSpellingUnderWhichItCouldBeListedTwice() {
    String text = secret.publicKey().verifyingKey().text();
    String other =
        text.substring(0, text.length() - 1) + (char) (text.charAt(text.length() - 1) + 1);

    assertThatIllegalArgumentException().isThrownBy(() -> new VerifyingKey(other));
  }

  private static byte[] flipped(byte[] bytes, int at) {
    byte[] copy = bytes.clone();
    copy[at] ^= 1;
    return copy;
  }
}
