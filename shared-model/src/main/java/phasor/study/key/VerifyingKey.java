package phasor.study.key;

import java.util.Arrays;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** A public Ed25519 key: an owner's key, or the signing half of a party's. */
public record VerifyingKey(String text) {
  public static final int SIGNATURE_BYTES = 64;
  static final int BYTES = 32;
  private static final String PREFIX = "ed25519:";

  /** Refuses a point of small order, under which anybody could sign. */
  public VerifyingKey {
    if (!Ed25519.validatePublicKeyFull(KeyText.decode(PREFIX, BYTES, text), 0)) {
      throw new IllegalArgumentException("it is not a valid Ed25519 key");
    }
  }

  static VerifyingKey of(byte[] key) {
    return new VerifyingKey(KeyText.encode(PREFIX, key));
  }

  /** Whether {@code signed} is a body and then this key's signature of the header and that body. */
  public boolean verifies(byte[] header, byte[] signed) {
    int body = signed.length - SIGNATURE_BYTES;
    if (body < 0) {
      return false;
    }
    byte[] message = Arrays.copyOf(header, header.length + body);
    System.arraycopy(signed, 0, message, header.length, body);
    return Ed25519.verify(signed, body, bytes(), 0, message, 0, message.length);
  }

  /** What is left of a signed message without its signature. */
  public static byte[] body(byte[] signed) {
    return Arrays.copyOf(signed, signed.length - SIGNATURE_BYTES);
  }

  public String fingerprint() {
    return KeyText.fingerprint(text);
  }

  byte[] bytes() {
    return KeyText.decode(PREFIX, BYTES, text);
  }

  @Override
  public String toString() {
    return text;
  }
}
