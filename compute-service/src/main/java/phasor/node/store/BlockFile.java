package phasor.node.store;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import phasor.share.Share;
import phasor.wire.BlockFrames;

/**
 * A block on disk: a label, the frame as it arrived, and a CRC32C of both. The label names the
 * share and the block, so a sound file in the wrong place counts as damaged. The disk's faults are
 * thrown unchecked, which tells them from those of a request's stream.
 */
final class BlockFile {
  private static final int VERSION = 1;
  private static final int LABEL = 28;

  /** What a file adds to its frame. */
  static final int OVERHEAD = LABEL + Integer.BYTES;

  /** Takes a frame of a known length from a stream. */
  interface Reader<T> {
    T read(InputStream frame, long length) throws IOException;
  }

  private BlockFile() {}

  /** Copies one frame to a new file and unpacks it, in a single pass. */
  static Supplier<Share> write(
      Path file, BlockId id, InputStream frame, long length, boolean durable) throws IOException {
    try (Copy copy = new Copy(frame, file)) {
      copy.append(label(id), 0, LABEL);
      Supplier<Share> share = BlockFrames.read(copy, length);
      copy.finish(durable);
      return share;
    }
  }

  /** What the reader makes of the frame, or nothing if the file is damaged or gone. */
  static <T> Optional<T> read(Path file, BlockId id, Reader<T> reader) {
    try (FileChannel channel = FileChannel.open(file)) {
      long length = channel.size() - OVERHEAD;
      CheckedInputStream in =
          new CheckedInputStream(
              new BufferedInputStream(Channels.newInputStream(channel), 1 << 16), new CRC32C());
      if (length < 0 || !Arrays.equals(in.readNBytes(LABEL), label(id))) {
        return Optional.empty();
      }
      T content = reader.read(in, length);
      byte[] expected = trailer(in.getChecksum().getValue());
      boolean sound = Arrays.equals(in.readNBytes(expected.length + 1), expected);
      return sound ? Optional.of(content) : Optional.empty();
    } catch (NoSuchFileException | EOFException | IllegalArgumentException damaged) {
      return Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] label(BlockId id) {
    return ByteBuffer.allocate(LABEL)
        .order(LITTLE_ENDIAN)
        .put("PHBK".getBytes(US_ASCII))
        .putInt(VERSION)
        .putLong(id.share().getMostSignificantBits())
        .putLong(id.share().getLeastSignificantBits())
        .putInt(id.number())
        .array();
  }

  private static byte[] trailer(long checksum) {
    return ByteBuffer.allocate(Integer.BYTES).order(LITTLE_ENDIAN).putInt((int) checksum).array();
  }

  /** A stream that appends to a file all that is read from it. */
  private static final class Copy extends InputStream {
    private final InputStream source;
    private final FileChannel file;
    private final CRC32C checksum = new CRC32C();

    Copy(InputStream source, Path path) {
      this.source = source;
      try {
        file = FileChannel.open(path, CREATE_NEW, WRITE);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      // Filling the buffer first keeps the writes large, however the network cuts the body up.
      int count = source.readNBytes(bytes, offset, length);
      append(bytes, offset, count);
      return count == 0 && length > 0 ? -1 : count;
    }

    void append(byte[] bytes, int offset, int length) {
      checksum.update(bytes, offset, length);
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
      try {
        while (buffer.hasRemaining()) {
          file.write(buffer);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    void finish(boolean durable) {
      append(trailer(checksum.getValue()), 0, Integer.BYTES);
      try (file) {
        if (durable) {
          file.force(true);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
