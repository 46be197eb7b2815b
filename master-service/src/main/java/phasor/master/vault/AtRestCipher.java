package phasor.master.vault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * AES-256-GCM in segments, under a key for each value.
 *
 * <p>A sealed value is a header, of a version byte and 24 random bytes, and then one or more
 * segments, each up to 4096 bytes of ciphertext and a 16-byte tag. Its key is the HMAC-SHA256 of
 * the header and a context that names the value's place, so a value that is moved to another row
 * does not open. A segment's nonce is its number in 8 bytes and the count of segments in 4, both
 * big-endian, so none can be reordered or cut off.
 *
 * <p>Segments are there for speed. The JVM uses the processor's AES instructions only after
 * thousands of calls, which a few calls on whole megabytes never add up to.
 */
public final class AtRestCipher {
  private static final int KEY_BYTES = 32;
  private static final byte VERSION = 1;
  private static final int HEADER_BYTES = 25;
  private static final int SEGMENT_BYTES = 4096;
  private static final int TAG_BYTES = 16;
  private static final int STRIDE = SEGMENT_BYTES + TAG_BYTES;

  private final SecureRandom random = new SecureRandom();
  private final SecretKeySpec key;

  public AtRestCipher(byte[] key) {
    if (key.length != KEY_BYTES) {
      throw new IllegalArgumentException("A key has " + KEY_BYTES + " bytes.");
    }
    this.key = new SecretKeySpec(key, "HmacSHA256");
  }

  /** Encrypts a value for the place that {@code context} names, such as "job/ID/result". */
  public byte[] seal(byte[] plain, String context) {
    byte[] header = new byte[HEADER_BYTES];
    random.nextBytes(header);
    header[0] = VERSION;
    int segments = pieces(plain.length, SEGMENT_BYTES);
    byte[] sealed =
        Arrays.copyOf(header, Math.addExact(plain.length, HEADER_BYTES + segments * TAG_BYTES));
    try {
      SecretKeySpec valueKey = valueKey(header, context);
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      for (int i = 0; i < segments; i++) {
        int from = i * SEGMENT_BYTES;
        int length = Math.min(SEGMENT_BYTES, plain.length - from);
        cipher.init(Cipher.ENCRYPT_MODE, valueKey, nonce(i, segments));
        cipher.doFinal(plain, from, length, sealed, HEADER_BYTES + i * STRIDE);
      }
      return sealed;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM cannot run AES-GCM.", e);
    }
  }

  /**
   * Decrypts a value that was sealed with this key and context.
   *
   * @throws DecryptionException if it was not, or has been altered
   */
  public byte[] open(byte[] sealed, String context) {
    int body = sealed.length - HEADER_BYTES;
    int segments = pieces(body, STRIDE);
    if (body - (segments - 1) * STRIDE < TAG_BYTES || sealed[0] != VERSION) {
      throw new DecryptionException(context);
    }
    byte[] plain = new byte[body - segments * TAG_BYTES];
    try {
      SecretKeySpec valueKey = valueKey(sealed, context);
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      for (int i = 0; i < segments; i++) {
        int from = HEADER_BYTES + i * STRIDE;
        int length = Math.min(STRIDE, sealed.length - from);
        cipher.init(Cipher.DECRYPT_MODE, valueKey, nonce(i, segments));
        cipher.doFinal(sealed, from, length, plain, i * SEGMENT_BYTES);
      }
      return plain;
    } catch (AEADBadTagException e) {
      throw new DecryptionException(context);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("This JVM cannot run AES-GCM.", e);
    }
  }

  private SecretKeySpec valueKey(byte[] header, String context) throws GeneralSecurityException {
    Mac mac = Mac.getInstance(key.getAlgorithm());
    mac.init(key);
    mac.update(header, 0, HEADER_BYTES);
    return new SecretKeySpec(mac.doFinal(context.getBytes(UTF_8)), "AES");
  }

  private static GCMParameterSpec nonce(int segment, int segments) {
    byte[] nonce = ByteBuffer.allocate(12).putLong(segment).putInt(segments).array();
    return new GCMParameterSpec(Byte.SIZE * TAG_BYTES, nonce);
  }

  /** Even an empty value has one segment, for its tag. */
  private static int pieces(int length, int size) {
    return Math.max(0, length - 1) / size + 1;
  }
}
