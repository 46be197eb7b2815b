package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.brotli.dec.BrotliInputStream;
import phasor.table.source.TableException;

/** Unpacks pages. Every codec is in Java, since a native one would be written to disk to run. */
final class PageCodecs {
  private static final int UNCOMPRESSED = 0;
  private static final int SNAPPY = 1;
  private static final int GZIP = 2;
  private static final int LZO = 3;
  private static final int BROTLI = 4;
  private static final int LZ4_HADOOP = 5;
  private static final int ZSTD = 6;
  private static final int LZ4_RAW = 7;

  private PageCodecs() {}

  /** The rest of {@code packed}, which must unpack to exactly this size. */
  static ByteBuffer unpack(int codec, ByteBuffer packed, int size) {
    if (codec == UNCOMPRESSED || size == 0) {
      return PageValues.take(packed, size);
    }
    require(size > 0 && packed.hasRemaining());
    ByteBuffer plain = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    try {
      switch (codec) {
        case SNAPPY -> block(new SnappyDecompressor(), packed, plain);
        case ZSTD -> block(new ZstdDecompressor(), packed, plain);
        case LZ4_RAW -> block(new Lz4Decompressor(), packed, plain);
        case LZ4_HADOOP -> hadoopLz4(packed, plain);
        case GZIP ->
            stream(
                GzipCompressorInputStream.builder()
                    .setInputStream(open(packed))
                    .setDecompressConcatenated(true)
                    .get(),
                plain);
        case BROTLI -> stream(new BrotliInputStream(open(packed)), plain);
        default ->
            throw ParquetFaults.unsupported(
                codec == LZO ? "LZO compression" : "the compression with the number " + codec);
      }
    } catch (TableException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The codecs report bad input with exceptions of many kinds.
      throw ParquetFaults.damaged();
    }
    require(!plain.hasRemaining());
    return plain.flip();
  }

  private static void block(Decompressor codec, ByteBuffer packed, ByteBuffer plain) {
    int length =
        codec.decompress(
            packed.array(),
            packed.arrayOffset() + packed.position(),
            packed.remaining(),
            plain.array(),
            plain.position(),
            plain.remaining());
    plain.position(plain.position() + length);
  }

  /** Hadoop puts two big-endian lengths before each block. Early writers of C++ left them out. */
  private static void hadoopLz4(ByteBuffer packed, ByteBuffer plain) {
    ByteBuffer frames = packed.slice().order(ByteOrder.BIG_ENDIAN);
    boolean framed =
        frames.remaining() > Long.BYTES
            && Integer.toUnsignedLong(frames.getInt(0)) <= plain.remaining()
            && Integer.toUnsignedLong(frames.getInt(4)) <= frames.remaining() - Long.BYTES;
    if (!framed) {
      block(new Lz4Decompressor(), packed, plain);
      return;
    }
    while (plain.hasRemaining()) {
      long end = (long) plain.position() + frames.getInt();
      do {
        block(new Lz4Decompressor(), PageValues.take(frames, frames.getInt()), plain);
      } while (plain.position() < end);
    }
  }

  private static InputStream open(ByteBuffer packed) {
    return new ByteArrayInputStream(
        packed.array(), packed.arrayOffset() + packed.position(), packed.remaining());
  }

  private static void stream(InputStream unpacking, ByteBuffer plain) throws IOException {
    try (unpacking) {
      plain.position(unpacking.readNBytes(plain.array(), 0, plain.capacity()));
      // Reading to the end is what checks gzip's checksum.
      require(unpacking.read() < 0);
    }
  }
}
