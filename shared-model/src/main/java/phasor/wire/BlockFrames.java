package phasor.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import phasor.noise.NoiseSeed;
import phasor.share.Share;

/**
 * Reads and writes a stored block, which is a share frame or a seed frame. In a seed frame, noise
 * is given by its key.
 *
 * <pre>
 * seed   "PHSD", sampler version 2, use (0 to 2), negated (0 or 1), 0, int limbs, int rows,
 *        int columns, int grid bits, int stream, double deviation, double truncation, 32 bytes of
 *        key; then, for use 2, the share frame of the real part
 * </pre>
 */
public final class BlockFrames {
  /** What a node states once it takes seed frames and evaluates one part of a share. */
  public static final int PROTOCOL = 2;

  /** The length of a seed frame, without any real part. */
  public static final int SEED_BYTES = FrameHeader.BYTES + 24 + NoiseSeed.KEY_BYTES;

  private static final int MAGIC = 'P' | 'H' << 8 | 'S' << 16 | 'D' << 24;
  private static final byte SAMPLER_VERSION = 2;

  /** What a seed's noise is. Frames carry the ordinal. */
  public enum Use {
    /** The whole block, which is real. */
    BLOCK,
    /** The same for a spare, which need not draw it until it is asked to work on it. */
    SPARE_BLOCK,
    /** The imaginary part of a block whose real part follows. */
    IMAGINARY_PART
  }

  /**
   * What the first {@link FrameHeader#BYTES} of a block say.
   *
   * @param shape of the block once any noise is drawn
   * @param use null for a share frame
   */
  public record Header(FrameHeader shape, @Nullable Use use) {
    public static Header parse(byte[] head) {
      ByteBuffer in = ByteBuffer.wrap(head).order(LITTLE_ENDIAN);
      if (head.length < FrameHeader.BYTES || in.getInt() != MAGIC) {
        return new Header(FrameHeader.parse(head), null);
      }
      int version = in.get();
      if (version != SAMPLER_VERSION) {
        throw new IllegalArgumentException(
            "The seed is for sampler version "
                + version
                + ", and this release has "
                + SAMPLER_VERSION
                + ". Upgrade the node.");
      }
      int use = in.get();
      int negated = in.getShort();
      int limbs = in.getInt();
      if (use < 0 || use >= Use.values().length || (negated & ~1) != 0 || limbs < 1) {
        throw new IllegalArgumentException("The seed has an unknown use or flag, or no limbs.");
      }
      boolean complex = use == Use.IMAGINARY_PART.ordinal();
      return new Header(
          new FrameHeader(in.getInt(), in.getInt(), limbs, complex), Use.values()[use]);
    }

    /** The length of the whole frame. */
    public long frameBytes() {
      return use == null
          ? shape.frameBytes()
          : SEED_BYTES + (shape.complex() ? realPart().frameBytes() : 0);
    }

    /** The shape of the block's real part alone. */
    public FrameHeader realPart() {
      return new FrameHeader(shape.rows(), shape.columns(), shape.limbs(), false);
    }
  }

  private BlockFrames() {}

  /** Writes a seed over the first {@link #SEED_BYTES} of a frame, and gives the frame. */
  public static byte[] writeSeed(NoiseSeed seed, FrameHeader shape, Use use, byte[] frame) {
    ByteBuffer out = ByteBuffer.wrap(frame).order(LITTLE_ENDIAN);
    out.putInt(MAGIC)
        .put(SAMPLER_VERSION)
        .put((byte) use.ordinal())
        .putShort((short) (seed.negated() ? 1 : 0));
    out.putInt(shape.limbs()).putInt(shape.rows()).putInt(shape.columns());
    out.putInt(seed.gridBits())
        .putInt(seed.stream())
        .putDouble(seed.deviation())
        .putDouble(seed.truncation())
        .put(seed.key());
    return frame;
  }

  /** The block in an array that holds exactly one frame. */
  public static Share read(byte[] frame) {
    if (Header.parse(frame).frameBytes() != frame.length) {
      throw new IllegalArgumentException("The frame's length does not match its header.");
    }
    try {
      return read(new ByteArrayInputStream(frame), frame.length).get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads one frame of at most {@code mostBytes}, and nothing beyond it. A block that is only a
   * seed is not made until it is asked for, so its checksum can be verified first.
   */
  public static Supplier<Share> read(InputStream in, long mostBytes) throws IOException {
    ByteBuffer head = Frames.next(in, FrameHeader.BYTES);
    Header header = Header.parse(head.array());
    FrameHeader shape = header.shape();
    if (header.use() == null) {
      Share share = Frames.readBody(shape, in, mostBytes);
      return () -> share;
    }
    if (header.frameBytes() > mostBytes) {
      throw new IllegalArgumentException(
          "The frame has " + header.frameBytes() + " bytes, and the limit is " + mostBytes + ".");
    }
    NoiseSeed seed = readSeed(Frames.next(in, SEED_BYTES - FrameHeader.BYTES), head.get(6) == 1);
    if (!shape.complex()) {
      return () -> withNoise(shape.empty(), seed, shape, 0);
    }
    if (!FrameHeader.parse(Frames.next(in, FrameHeader.BYTES).array()).equals(header.realPart())) {
      throw new IllegalArgumentException("The real part does not have the seed's shape.");
    }
    Share share = shape.empty();
    Frames.readPlanes(header.realPart(), in, share.data());
    return () -> withNoise(share, seed, shape, share.data().length / 2);
  }

  private static NoiseSeed readSeed(ByteBuffer in, boolean negated) {
    int gridBits = in.getInt();
    int stream = in.getInt();
    double deviation = in.getDouble();
    double truncation = in.getDouble();
    byte[] key = new byte[NoiseSeed.KEY_BYTES];
    in.get(key);
    return new NoiseSeed(key, stream, deviation, truncation, gridBits, negated);
  }

  private static Share withNoise(Share share, NoiseSeed seed, FrameHeader shape, int at) {
    seed.expand(share.size(), shape.limbs(), share.data(), at);
    return share;
  }
}
