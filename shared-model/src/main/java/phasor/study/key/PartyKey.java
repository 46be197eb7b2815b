package phasor.study.key;

import static org.bouncycastle.util.Arrays.concatenate;

import java.util.Arrays;
import java.util.HexFormat;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;
import org.bouncycastle.crypto.hpke.HPKEContextWithEncapsulation;
import org.bouncycastle.math.ec.rfc7748.X25519;

/** A party's public keys: X25519, to which owners seal its shares, and Ed25519 for its sums. */
public record PartyKey(String text) {
  /** What sealing adds: HPKE's encapsulated key, and the tag. */
  public static final int SEAL_BYTES = 32 + 16;

  static final int HALF = 32;
  static final byte[] NO_INFO = {};
  private static final String PREFIX = "x25519-ed25519:";

  /** Refuses points of small order, to which nothing can be sealed or under which anybody signs. */
  public PartyKey {
    byte[] key = KeyText.decode(PREFIX, 2 * HALF, text);
    VerifyingKey.of(Arrays.copyOfRange(key, HALF, 2 * HALF));
    if (!X25519.calculateAgreement(new byte[HALF], 0, key, 0, new byte[HALF], 0)) {
      throw new IllegalArgumentException("it is not a valid X25519 key");
    }
  }

  static PartyKey of(byte[] sealing, VerifyingKey verifying) {
    return new PartyKey(KeyText.encode(PREFIX, concatenate(sealing, verifying.bytes())));
  }

  /** RFC 9180 in its base mode, with the suite of its appendix A.2. */
  static HPKE hpke() {
    return new HPKE(
        HPKE.mode_base, HPKE.kem_X25519_SHA256, HPKE.kdf_HKDF_SHA256, HPKE.aead_CHACHA20_POLY1305);
  }

  /** Encrypts for this party alone. The result opens only under the same header. */
  public byte[] seal(byte[] header, byte[] plain) {
    HPKE hpke = hpke();
    try {
      HPKEContextWithEncapsulation context =
          hpke.setupBaseS(hpke.deserializePublicKey(half(0)), NO_INFO);
      return concatenate(context.getEncapsulation(), context.seal(header, plain));
    } catch (InvalidCipherTextException e) {
      throw new IllegalStateException("HPKE failed to encrypt.", e);
    }
  }

  public VerifyingKey verifyingKey() {
    return VerifyingKey.of(half(1));
  }

  /** The X25519 half, to tell whether two parties share it. */
  public String sealingKeyHex() {
    return HexFormat.of().formatHex(half(0));
  }

  public String fingerprint() {
    return KeyText.fingerprint(text);
  }

  private byte[] half(int index) {
    byte[] key = KeyText.decode(PREFIX, 2 * HALF, text);
    return Arrays.copyOfRange(key, index * HALF, (index + 1) * HALF);
  }

  @Override
  public String toString() {
    return text;
  }
}
