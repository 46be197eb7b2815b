package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import phasor.table.format.parquet.PackedIntegers.Deltas;
import phasor.table.format.parquet.PackedIntegers.Runs;
import phasor.table.format.parquet.ParquetColumn.Leaf;
import phasor.table.format.parquet.ParquetColumn.PhysicalType;

/** The values of one page in order, whatever its encoding. */
@FunctionalInterface
interface PageValues {
  int PLAIN = 0;
  int PLAIN_DICTIONARY = 2;
  int RLE = 3;
  int DELTA_BINARY_PACKED = 5;
  int DELTA_LENGTH_BYTE_ARRAY = 6;
  int DELTA_BYTE_ARRAY = 7;
  int RLE_DICTIONARY = 8;
  int BYTE_STREAM_SPLIT = 9;

  /** The next value's bytes, a number's lowest first. They are valid until the next call. */
  ByteBuffer next();

  /** The values in a page that has at most {@code most}. */
  static PageValues of(
      int encoding,
      ByteBuffer page,
      int most,
      Leaf column,
      @Nullable IntFunction<ByteBuffer> dictionary) {
    PhysicalType type = column.type();
    return switch (encoding) {
      case PLAIN -> plain(page, column);
      case PLAIN_DICTIONARY, RLE_DICTIONARY -> {
        if (dictionary == null) {
          throw ParquetFaults.damaged();
        }
        Runs indices = new Runs(page, page.get());
        yield () -> dictionary.apply((int) indices.getAsLong());
      }
      case RLE -> {
        require(type == PhysicalType.BOOLEAN);
        yield integers(new Runs(take(page, page.getInt()), 1), 1);
      }
      case DELTA_BINARY_PACKED -> {
        require(type == PhysicalType.INT32 || type == PhysicalType.INT64);
        yield integers(new Deltas(page), column.width());
      }
      case DELTA_LENGTH_BYTE_ARRAY -> withLengths(page, most);
      case DELTA_BYTE_ARRAY -> withPrefixes(page, most);
      case BYTE_STREAM_SPLIT -> splitStreams(page, column.width());
      default -> throw ParquetFaults.unsupported("the encoding with the number " + encoding);
    };
  }

  /** The values of a dictionary page, by their index. */
  static IntFunction<ByteBuffer> dictionary(ByteBuffer page, int count, Leaf column) {
    int width = column.width();
    require((long) count * (width == 0 ? Integer.BYTES : width) <= page.remaining());
    require(column.type() != PhysicalType.BOOLEAN);
    int[] starts = new int[width == 0 ? count : 0];
    for (int k = 0; k < starts.length; k++) {
      int length = page.getInt();
      starts[k] = page.position();
      take(page, length);
    }
    return index -> {
      require(index >= 0 && index < count);
      return width == 0
          ? page.slice(starts[index], page.getInt(starts[index] - Integer.BYTES))
          : page.slice(index * width, width);
    };
  }

  /** Moves a page past so many bytes, and gives those. */
  static ByteBuffer take(ByteBuffer page, int length) {
    require(length >= 0 && length <= page.remaining());
    page.position(page.position() + length);
    return page.slice(page.position() - length, length).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static PageValues plain(ByteBuffer page, Leaf column) {
    if (column.type() == PhysicalType.BOOLEAN) {
      var bits = LongStream.iterate(8L * page.position(), bit -> bit + 1).iterator();
      return integers(() -> PackedIntegers.bits(page, bits.nextLong(), 1), 1);
    }
    return () -> take(page, column.width() == 0 ? page.getInt() : column.width());
  }

  private static PageValues integers(LongSupplier integers, int width) {
    ByteBuffer value = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return () -> value.clear().putLong(0, integers.getAsLong()).limit(width);
  }

  private static PageValues withLengths(ByteBuffer page, int most) {
    Deltas lengths = Deltas.takeFrom(page, most);
    return () -> take(page, (int) lengths.getAsLong());
  }

  /** Each value starts with so many bytes of the one before. */
  private static PageValues withPrefixes(ByteBuffer page, int most) {
    Deltas prefixes = Deltas.takeFrom(page, most);
    PageValues suffixes = withLengths(page, most);
    // No value is longer than all the suffixes together.
    ByteBuffer value = ByteBuffer.allocate(page.remaining()).limit(0);
    return () -> {
      int prefix = (int) prefixes.getAsLong();
      require(prefix >= 0 && prefix <= value.limit());
      return value.clear().position(prefix).put(suffixes.next()).flip();
    };
  }

  /** All the values' first bytes come first, then all their second bytes, and so on. */
  private static PageValues splitStreams(ByteBuffer page, int width) {
    require(width > 0 && page.hasRemaining() && page.remaining() % width == 0);
    int count = page.remaining() / width;
    ByteBuffer value = ByteBuffer.allocate(width);
    return () -> {
      value.clear();
      for (int k = 0; k < width; k++) {
        value.put(page.get(page.position() + k * count));
      }
      page.get();
      return value.flip();
    };
  }
}
