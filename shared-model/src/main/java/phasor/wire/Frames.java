package phasor.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.SharePart;

/**
 * Reads and writes frames. A malformed one gets an {@link IllegalArgumentException}, and one that
 * is cut short an {@link EOFException}. All integers are little-endian.
 *
 * <pre>
 * share       "PHSR", version 1, parts (1 or 2), 0, 0, int limbs (0 for float64), int rows,
 *             int columns, then each plane: 13 bytes for two limbs, or 8 for a double
 * evaluation  "PHEV", version 1, operation, complex (0 or 1), part, int limbs, int block count,
 *             then a share's id (high long, low long) and the block numbers, or for a count of 0
 *             a share frame; then the operand's share frame
 * </pre>
 */
public final class Frames {
  private static final int EVALUATION = 'P' | 'H' << 8 | 'E' << 16 | 'V' << 24;
  private static final byte VERSION = 1;
  private static final int MOST_BLOCKS = 1 << 22;

  /** Numbers in one read or write. It is even, so that no pair of limbs is split. */
  private static final int RUN = 1 << 15;

  private Frames() {}

  public static byte[] toBytes(Share share) {
    FrameBuffer frame = new FrameBuffer(FrameHeader.of(share));
    frame.put(0, share);
    return frame.bytes();
  }

  public static void write(Share share, OutputStream out) throws IOException {
    FrameHeader header = FrameHeader.of(share);
    int size = share.size();
    byte[] buffer = new byte[FrameHeader.BYTES + (int) header.bytesFor(Math.min(RUN, size))];
    header.write(buffer);
    out.write(buffer, 0, FrameHeader.BYTES);
    for (int plane = 0; plane < share.planes(); plane++) {
      for (int start = 0; start < size; start += RUN) {
        int count = Math.min(RUN, size - start);
        Packing.pack(header.limbs() > 0, share.data(), plane * size + start, count, buffer, 0);
        out.write(buffer, 0, (int) header.bytesFor(count));
      }
    }
  }

  /** The share in an array that holds exactly one frame. */
  public static Share read(byte[] frame) {
    if (FrameHeader.parse(frame).frameBytes() != frame.length) {
      throw new IllegalArgumentException("The frame's length does not match its header.");
    }
    try {
      return read(new ByteArrayInputStream(frame), Long.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads one share frame of at most {@code mostBytes}, and nothing beyond it. */
  public static Share read(InputStream in, long mostBytes) throws IOException {
    return readBody(FrameHeader.parse(next(in, FrameHeader.BYTES).array()), in, mostBytes);
  }

  /** Reads the frame whose header has just been read. */
  static Share readBody(FrameHeader header, InputStream in, long mostBytes) throws IOException {
    if (header.frameBytes() > mostBytes) {
      throw new IllegalArgumentException(
          "The frame has " + header.frameBytes() + " bytes, and the limit is " + mostBytes + ".");
    }
    Share share = header.empty();
    readPlanes(header, in, share.data());
    return share;
  }

  static void readPlanes(FrameHeader header, InputStream in, double[] to) throws IOException {
    int size = header.rows() * header.columns();
    byte[] buffer = new byte[(int) header.bytesFor(Math.min(RUN, size))];
    for (int plane = 0; plane < header.planes(); plane++) {
      for (int start = 0; start < size; start += RUN) {
        int count = Math.min(RUN, size - start);
        fill(in, buffer, (int) header.bytesFor(count));
        Packing.unpack(header.limbs() > 0, buffer, count, to, plane * size + start);
      }
    }
  }

  public static byte[] toBytes(Evaluation request) {
    List<Integer> blocks =
        request.source() instanceof Evaluation.Stored stored ? stored.blocks() : List.of();
    ByteBuffer head = ByteBuffer.allocate(32 + Integer.BYTES * blocks.size()).order(LITTLE_ENDIAN);
    head.putInt(EVALUATION).put(VERSION).put((byte) request.operation().ordinal());
    head.put((byte) (request.complex() ? 1 : 0)).put((byte) request.part().ordinal());
    head.putInt(request.limbs());
    head.putInt(blocks.size());
    if (request.source() instanceof Evaluation.Stored stored) {
      head.putLong(stored.share().getMostSignificantBits());
      head.putLong(stored.share().getLeastSignificantBits());
      blocks.forEach(head::putInt);
    }
    byte[] operand = toBytes(request.operand());
    ByteArrayOutputStream out = new ByteArrayOutputStream(head.position() + operand.length);
    out.write(head.array(), 0, head.position());
    if (request.source() instanceof Evaluation.Inline inline) {
      out.writeBytes(toBytes(inline.share()));
    }
    out.writeBytes(operand);
    return out.toByteArray();
  }

  /** Reads an evaluation that ends the stream, each of its frames of at most {@code mostBytes}. */
  public static Evaluation readEvaluation(InputStream in, long mostBytes) throws IOException {
    ByteBuffer head = next(in, 16);
    if (head.getInt() != EVALUATION || head.get() != VERSION) {
      throw new IllegalArgumentException("Not an evaluation: it must start with PHEV, version 1.");
    }
    int operation = head.get();
    int complex = head.get();
    int part = head.get();
    int limbs = head.getInt();
    int count = head.getInt();
    if (operation < 0
        || operation >= Operation.values().length
        || (complex & ~1) != 0
        || part < 0
        || part >= SharePart.values().length) {
      throw new IllegalArgumentException("The evaluation has an unknown operation or flag.");
    }
    if (count < 0 || count > Math.min(MOST_BLOCKS, mostBytes / Integer.BYTES)) {
      throw new IllegalArgumentException("The evaluation names too many blocks.");
    }
    Evaluation.Source source =
        count == 0 ? new Evaluation.Inline(read(in, mostBytes)) : readStored(in, count);
    Share operand = read(in, mostBytes);
    if (in.read() != -1) {
      throw new IllegalArgumentException("The evaluation has bytes after its operand.");
    }
    return new Evaluation(
        Operation.values()[operation],
        source,
        operand,
        limbs,
        complex == 1,
        SharePart.values()[part]);
  }

  private static Evaluation.Stored readStored(InputStream in, int count) throws IOException {
    ByteBuffer bytes = next(in, 16 + Integer.BYTES * count);
    UUID share = new UUID(bytes.getLong(), bytes.getLong());
    List<Integer> blocks = new ArrayList<>(count);
    while (bytes.hasRemaining()) {
      blocks.add(bytes.getInt());
    }
    return new Evaluation.Stored(share, blocks);
  }

  static ByteBuffer next(InputStream in, int length) throws IOException {
    byte[] bytes = new byte[length];
    fill(in, bytes, length);
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }

  private static void fill(InputStream in, byte[] buffer, int length) throws IOException {
    if (in.readNBytes(buffer, 0, length) < length) {
      throw new EOFException("The frame is cut short.");
    }
  }
}
