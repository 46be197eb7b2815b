package phasor.study.key;

import java.security.SecureRandom;
import java.util.Arrays;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** A secret Ed25519 key: an owner's key, or the signing half of a party's. */
public final class SigningKey {
  static final int BYTES = 32;

  private final byte[] secret;
  private final VerifyingKey verifyingKey;

  private SigningKey(byte[] secret) {
    this.secret = secret;
    byte[] key = new byte[VerifyingKey.BYTES];
    Ed25519.generatePublicKey(secret, 0, key, 0);
    verifyingKey = VerifyingKey.of(key);
  }

  public static SigningKey fresh() {
    byte[] secret = new byte[BYTES];
    new SecureRandom().nextBytes(secret);
    return new SigningKey(secret);
  }

  /** The key that {@link #exposeSecret} gave. */
  public static SigningKey restore(byte[] secret) {
    if (secret.length != BYTES) {
      throw new IllegalArgumentException("A signing key has " + BYTES + " bytes.");
    }
    return new SigningKey(secret.clone());
  }

  public byte[] exposeSecret() {
    return secret.clone();
  }

  public VerifyingKey verifyingKey() {
    return verifyingKey;
  }

  /**
   * The body, and then a signature of the header and the body. The header is left out, so that a
   * reader has to build it from what it knows itself.
   */
  public byte[] sign(byte[] header, byte[] body) {
    byte[] message = Arrays.copyOf(header, header.length + body.length);
    System.arraycopy(body, 0, message, header.length, body.length);
    byte[] signed = Arrays.copyOf(body, body.length + VerifyingKey.SIGNATURE_BYTES);
    Ed25519.sign(secret, 0, message, 0, message.length, signed, body.length);
    return signed;
  }

  @Override
  public String toString() {
    return "SigningKey";
  }
}
