package phasor.master.sharing;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The SHA-256 of every party's frame of every block of a shares-only sharing. */
public final class Checksums {
  private static final int BYTES = 32;

  private final int points;
  private final byte[] digests;

  public Checksums(Sharing sharing) {
    this(sharing, new byte[Math.multiplyExact(sharing.blocks(), sharing.parties().size() * BYTES)]);
  }

  Checksums(Sharing sharing, byte[] digests) {
    this.points = sharing.parties().size();
    this.digests = digests;
  }

  public static byte[] sha256(byte[] bytes) {
    try {
      return MessageDigest.getInstance("SHA-256").digest(bytes);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public void set(int block, int point, byte[] digest) {
    System.arraycopy(digest, 0, digests, (block * points + point) * BYTES, BYTES);
  }

  public boolean matches(int block, int point, byte[] frame) {
    int at = (block * points + point) * BYTES;
    return Arrays.equals(digests, at, at + BYTES, sha256(frame), 0, BYTES);
  }

  /** Makes sure that no frame matches for this party and block. */
  public void revoke(int block, int point) {
    set(block, point, new byte[BYTES]);
  }

  /** Whether every digest has been set. */
  public boolean complete() {
    byte[] unset = new byte[BYTES];
    return IntStream.range(0, digests.length / BYTES)
        .noneMatch(i -> Arrays.equals(digests, i * BYTES, (i + 1) * BYTES, unset, 0, BYTES));
  }

  byte[] bytes() {
    return digests;
  }
}
