package phasor.study.key;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A SHA-256 digest as a value, in lower-case hex. */
public record Sha256(String hex) {
  public static final int BYTES = 32;

  public Sha256 {
    if (!isDigest(hex)) {
      throw new IllegalArgumentException("A SHA-256 digest has 64 hex digits.");
    }
  }

  public static boolean isDigest(String text) {
    return text.matches("[0-9a-f]{64}");
  }

  /** The digest of these arrays, one after another. */
  public static Sha256 of(byte[]... parts) {
    MessageDigest digest = start();
    for (byte[] part : parts) {
      digest.update(part);
    }
    return fromBytes(digest.digest());
  }

  public static Sha256 fromBytes(byte[] digest) {
    return new Sha256(HexFormat.of().formatHex(digest));
  }

  /** For input that comes in pieces. */
  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  public byte[] bytes() {
    return HexFormat.of().parseHex(hex);
  }

  @Override
  public String toString() {
    return hex;
  }
}
