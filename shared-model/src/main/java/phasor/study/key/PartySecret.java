package phasor.study.key;

import java.util.Arrays;
import java.util.Optional;
import org.bouncycastle.crypto.AsymmetricCipherKeyPair;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.hpke.HPKE;

/** A party's secret keys. Any 64 random bytes make one: 32 for HPKE, and 32 for Ed25519. */
public final class PartySecret {
  public static final int BYTES = 2 * PartyKey.HALF;

  private final AsymmetricCipherKeyPair opening;
  private final SigningKey signing;
  private final PartyKey publicKey;

  public PartySecret(byte[] secret) {
    if (secret.length != BYTES) {
      throw new IllegalArgumentException("A party's secret has " + BYTES + " bytes.");
    }
    HPKE hpke = PartyKey.hpke();
    opening = hpke.deriveKeyPair(Arrays.copyOf(secret, PartyKey.HALF));
    signing = SigningKey.restore(Arrays.copyOfRange(secret, PartyKey.HALF, BYTES));
    publicKey = PartyKey.of(hpke.serializePublicKey(opening.getPublic()), signing.verifyingKey());
  }

  public PartyKey publicKey() {
    return publicKey;
  }

  public SigningKey signingKey() {
    return signing;
  }

  /** What was sealed to this party under this header, or nothing if it was not. */
  public Optional<byte[]> open(byte[] header, byte[] sealed) {
    if (sealed.length < PartyKey.SEAL_BYTES) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          PartyKey.hpke()
              .setupBaseR(Arrays.copyOf(sealed, PartyKey.HALF), opening, PartyKey.NO_INFO)
              .open(header, Arrays.copyOfRange(sealed, PartyKey.HALF, sealed.length)));
    } catch (InvalidCipherTextException | IllegalStateException e) {
      // The second is how X25519 refuses an encapsulated key of small order.
      return Optional.empty();
    }
  }

  @Override
  public String toString() {
    return "PartySecret";
  }
}
