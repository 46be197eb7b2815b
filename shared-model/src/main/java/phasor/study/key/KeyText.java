package phasor.study.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;

/** Public keys as one word of text. A key has one spelling only, so equal keys are equal text. */
final class KeyText {
  private KeyText() {}

  static String encode(String prefix, byte[] key) {
    return prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(key);
  }

  static byte[] decode(String prefix, int length, String text) {
    int characters = (length * 4 + 2) / 3;
    if (text.matches(prefix + "[\\w-]{" + characters + "}")) {
      byte[] key = Base64.getUrlDecoder().decode(text.substring(prefix.length()));
      if (encode(prefix, key).equals(text)) {
        return key;
      }
    }
    throw new IllegalArgumentException(
        "it must be \"%s\" and then %d characters of base64url".formatted(prefix, characters));
  }

  /** 128 bits of the text's SHA-256, in groups that can be read out over the telephone. */
  static String fingerprint(String text) {
    return Sha256.of(text.getBytes(UTF_8)).hex().substring(0, 32).replaceAll("(.{4})(?!$)", "$1-");
  }
}
