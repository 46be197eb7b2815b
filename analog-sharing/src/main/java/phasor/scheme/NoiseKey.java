package phasor.scheme;

import java.security.SecureRandom;
import phasor.noise.Keystream;

/** The AES-256 key behind a sharing's noise. Whoever has it and one share has the data. */
public final class NoiseKey {
  private static final int BYTES = 32;
  private static final SecureRandom RANDOM = new SecureRandom();

  private final byte[] bytes;

  private NoiseKey(byte[] bytes) {
    this.bytes = bytes;
  }

  public static NoiseKey fresh() {
    byte[] bytes = new byte[BYTES];
    RANDOM.nextBytes(bytes);
    return new NoiseKey(bytes);
  }

  /** A stored key. It may only make the same shares again: same secrets, same encoding. */
  public static NoiseKey restore(byte[] bytes) {
    if (bytes.length != BYTES) {
      throw new IllegalArgumentException("A noise key has " + BYTES + " bytes.");
    }
    return new NoiseKey(bytes.clone());
  }

  Keystream stream(long number) {
    return new Keystream(bytes, number);
  }

  /**
   * A key that tells nothing of this one or of its other subkeys. A key with subkeys must draw no
   * noise itself, since they are the first bytes of its streams.
   */
  NoiseKey subkey(int number) {
    byte[] derived = new byte[BYTES];
    stream(number).fill(derived, BYTES);
    return new NoiseKey(derived);
  }

  /** The key itself, to be encrypted and stored, or sent to a party that may hold it. */
  public byte[] exposeSecret() {
    return bytes.clone();
  }

  @Override
  public String toString() {
    return "NoiseKey";
  }
}
