package phasor.noise;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** AES-256-CTR, with a stream's number in the high half of the counter so that none overlap. */
public final class Keystream {
  /** Short calls make the JIT compile the cipher early, and only then is it in hardware. */
  private static final byte[] ZEROS = new byte[4096];

  private final Cipher cipher;

  public Keystream(byte[] key, long stream) {
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
      cipher.init(
          Cipher.ENCRYPT_MODE,
          new SecretKeySpec(key, "AES"),
          new IvParameterSpec(ByteBuffer.allocate(16).putLong(stream).array()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM has no AES-256-CTR.", e);
    }
  }

  public void fill(byte[] bytes, int length) {
    try {
      for (int at = 0; at < length; at += ZEROS.length) {
        int count = Math.min(ZEROS.length, length - at);
        if (cipher.update(ZEROS, 0, count, bytes, at) != count) {
          throw new IllegalStateException("This JVM's AES-CTR holds bytes back.");
        }
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
