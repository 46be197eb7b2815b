package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import phasor.table.format.parquet.PackedIntegers.Runs;
import phasor.table.format.parquet.ParquetColumn.Leaf;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;

/** Decodes one column of one row group, holding a page and the dictionary at a time. */
final class ColumnChunkReader {
  // The fields of a ColumnChunk.
  private static final int FILE_PATH = 1;
  private static final int META_DATA = 3;

  // The fields of its ColumnMetaData.
  private static final int TYPE = 1;
  private static final int CODEC = 4;
  private static final int VALUES = 5;
  private static final int DATA_OFFSET = 9;
  private static final int DICTIONARY_OFFSET = 11;

  // The fields of a PageHeader.
  private static final int PAGE_TYPE = 1;
  private static final int PLAIN_SIZE = 2;
  private static final int PACKED_SIZE = 3;
  private static final int CRC = 4;
  private static final int DATA_HEADER = 5;
  private static final int DICTIONARY_HEADER = 7;
  private static final int DATA_V2_HEADER = 8;

  // The fields of the three inner headers.
  private static final int COUNT = 1;
  private static final int ENCODING = 2;
  private static final int LEVEL_ENCODING = 3;
  private static final int V2_ENCODING = 4;
  private static final int V2_DEFINITION_BYTES = 5;
  private static final int V2_REPETITION_BYTES = 6;
  private static final int V2_COMPRESSED = 7;

  // The types of page.
  private static final int DATA_PAGE = 0;
  private static final int DICTIONARY_PAGE = 2;
  private static final int DATA_V2_PAGE = 3;

  private final Leaf column;
  private final int codec;
  private final SpoolCursor in;
  private final ColumnSpool out;
  private @Nullable IntFunction<ByteBuffer> dictionary;
  private long left;

  /**
   * @param pages a cursor that ends where the file's pages do
   */
  ColumnChunkReader(
      ThriftStruct chunk, Leaf column, long rows, SpoolCursor pages, ColumnSpool out) {
    if (chunk.has(FILE_PATH) && !chunk.text(FILE_PATH, 1).isEmpty()) {
      throw TableException.unprocessable(
          "The Parquet file only lists data that is in other files. Send one that holds the rows.");
    }
    ThriftStruct metadata = chunk.struct(META_DATA);
    require(metadata.integer(TYPE) == column.type().ordinal() && metadata.number(VALUES) == rows);
    long data = metadata.number(DATA_OFFSET);
    // Some writers give 0 for a dictionary that they do not have.
    long first = metadata.has(DICTIONARY_OFFSET) ? metadata.number(DICTIONARY_OFFSET) : 0;
    this.in = pages.at(first > 0 ? Math.min(first, data) : data);
    this.column = column;
    this.codec = metadata.integer(CODEC);
    this.out = out;
    this.left = rows;
  }

  /**
   * Appends every value to the spool.
   *
   * @param unpacking is told how many more bytes are about to be unpacked
   */
  void copy(UploadLimits limits, LongConsumer unpacking) {
    while (left > 0) {
      long start = in.position();
      ThriftStruct header = ThriftStruct.read(in);
      int size = Math.max(header.integer(PLAIN_SIZE), header.integer(PACKED_SIZE));
      if (size > limits.maxParquetPage()) {
        throw UploadLimits.exceeded(
            "A page of the Parquet file has more bytes",
            limits.maxParquetPage(),
            "max-parquet-page");
      }
      unpacking.accept(in.position() - start + size);
      try {
        page(header, checked(header, in.copy(header.integer(PACKED_SIZE))));
      } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
        // The page is shorter than its contents say.
        throw ParquetFaults.damaged();
      }
    }
  }

  private static ByteBuffer checked(ThriftStruct header, ByteBuffer bytes) {
    if (header.has(CRC)) {
      CRC32 crc = new CRC32();
      crc.update(bytes.duplicate());
      require((int) crc.getValue() == (int) header.signed(CRC));
    }
    return bytes;
  }

  private void page(ThriftStruct header, ByteBuffer packed) {
    int size = header.integer(PLAIN_SIZE);
    switch (header.integer(PAGE_TYPE)) {
      case DICTIONARY_PAGE -> {
        ThriftStruct inner = header.struct(DICTIONARY_HEADER);
        int encoding = inner.integer(ENCODING);
        require(dictionary == null);
        require(encoding == PageValues.PLAIN || encoding == PageValues.PLAIN_DICTIONARY);
        ByteBuffer page = PageCodecs.unpack(codec, packed, size);
        dictionary = PageValues.dictionary(page, inner.integer(COUNT), column);
      }
      case DATA_PAGE -> {
        ThriftStruct inner = header.struct(DATA_HEADER);
        if (column.optional() && inner.integer(LEVEL_ENCODING) != PageValues.RLE) {
          throw ParquetFaults.unsupported("a retired encoding for its missing values");
        }
        ByteBuffer page = PageCodecs.unpack(codec, packed, size);
        ByteBuffer levels = PageValues.take(page, column.optional() ? page.getInt() : 0);
        values(inner.integer(COUNT), levels, inner.integer(ENCODING), page);
      }
      case DATA_V2_PAGE -> {
        ThriftStruct inner = header.struct(DATA_V2_HEADER);
        PageValues.take(packed, inner.integer(V2_REPETITION_BYTES));
        ByteBuffer levels = PageValues.take(packed, inner.integer(V2_DEFINITION_BYTES));
        int rest = size - packed.position();
        ByteBuffer page =
            inner.isFalse(V2_COMPRESSED)
                ? PageValues.take(packed, rest)
                : PageCodecs.unpack(codec, packed, rest);
        values(inner.integer(COUNT), levels, inner.integer(V2_ENCODING), page);
      }
      default -> {
        // The format says to pass over a page of any other type.
      }
    }
  }

  private void values(int count, ByteBuffer levels, int encoding, ByteBuffer page) {
    require(count <= left);
    left -= count;
    Runs present = new Runs(levels, 1);
    PageValues values = null;
    for (int i = 0; i < count; i++) {
      if (column.optional() && present.getAsLong() == 0) {
        out.addNull();
        continue;
      }
      // A page of nulls may lack even its encoding's header.
      values = values == null ? PageValues.of(encoding, page, count, column, dictionary) : values;
      ByteBuffer value = values.next();
      require(column.width() == 0 || value.remaining() == column.width());
      out.add(value);
    }
  }
}
