package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.table.format.parquet.ParquetColumn.Leaf;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;
import phasor.table.spool.Spool;

/**
 * The rows of a Parquet file. Each row group is decoded column by column into an encrypted spool,
 * and read from there row by row, so memory grows with neither the file nor its row groups. A
 * nested column is not decoded: its cells are {@link Row#NESTED}.
 */
public final class ParquetReader implements RowReader {
  /** A label and an index do not count toward the limit on columns. */
  static final int SPARE_COLUMNS = 2;

  private static final String MAGIC = "PAR1";
  private static final String ENCRYPTED_MAGIC = "PARE";

  /** The footer's length, and the magic again. */
  private static final int TRAILER = 8;

  private static final int METADATA_BUFFER = 512;

  // The fields of the FileMetaData.
  private static final int SCHEMA = 2;
  private static final int FILE_ROWS = 3;
  private static final int ROW_GROUPS = 4;
  private static final int ENCRYPTION = 8;

  // The fields of a RowGroup.
  private static final int CHUNKS = 1;
  private static final int GROUP_ROWS = 3;

  private final UploadedFile source;
  private final List<ParquetColumn> columns;
  private final long rows;
  private final ThriftStruct.Sequence groups;
  private final SpoolCursor pages;
  private final ColumnSpool decoded;
  private final @Nullable SpoolCursor[] cursors;
  private long number;
  private long groupEnd;
  private long unpacked;

  private ParquetReader(UploadedFile source) {
    this.source = source;
    Spool file = source.bytes();
    long footerEnd = file.size() - TRAILER;
    long footerStart = footerStart(file);
    ThriftStruct footer =
        ThriftStruct.read(new SpoolCursor(file, footerStart, footerEnd, METADATA_BUFFER));
    if (footer.has(ENCRYPTION)) {
      throw ParquetFaults.encrypted();
    }
    columns = ParquetColumn.all(footer.structs(SCHEMA), source.limits());
    rows = footer.number(FILE_ROWS);
    source.limits().checkShape(rows, columns.size() - SPARE_COLUMNS);
    groups = footer.structs(ROW_GROUPS);
    pages = new SpoolCursor(file, 0, footerStart, METADATA_BUFFER);
    decoded = new ColumnSpool(source);
    cursors = new SpoolCursor[columns.size()];
  }

  /** A text file may start with these letters too, but it has no control characters. */
  public static boolean recognises(UploadedFile source) {
    return source.magic(64).matches("(?s)PAR[1E].*[\\x00-\\x08\\x0e-\\x19].*");
  }

  public static RawTable open(UploadedFile source) {
    ParquetReader reader = new ParquetReader(source);
    return new RawTable(
        reader.columns.stream().map(ParquetColumn::name).toList(),
        ColumnNaming.HEADER,
        // What pandas calls an index that has no name.
        reader.where(column -> column.name().matches("(__index_level_\\d+__)?")),
        null,
        null,
        reader.where(column -> column.leaf() != null && column.leaf().cells().isCategory()),
        reader);
  }

  @Override
  public @Nullable Row next() {
    while (number == groupEnd) {
      if (!groups.hasNext()) {
        require(number == rows);
        decoded.close();
        return null;
      }
      decode(groups.next());
    }
    Row row = source.newRow(++number, columns.size());
    for (int j = 0; j < cursors.length; j++) {
      Leaf leaf = columns.get(j).leaf();
      if (leaf == null) {
        row.add(Row.NESTED);
        continue;
      }
      ByteBuffer value = ColumnSpool.next(Objects.requireNonNull(cursors[j]));
      if (value == null) {
        row.add("");
      } else {
        leaf.cells().add(value, row);
      }
    }
    return row;
  }

  private void decode(ThriftStruct group) {
    long groupRows = group.number(GROUP_ROWS);
    require(groupRows <= rows - number);
    if (groupRows == 0) {
      return;
    }
    groupEnd += groupRows;
    decoded.startGroup();
    UploadLimits limits = source.limits();
    ThriftStruct.Sequence chunks = group.structs(CHUNKS);
    for (int j = 0; j < cursors.length; j++) {
      ParquetColumn column = columns.get(j);
      Leaf leaf = column.leaf();
      if (leaf == null) {
        for (long left = column.chunks(); left > 0; left--) {
          chunks.next();
        }
      } else {
        new ColumnChunkReader(chunks.next(), leaf, groupRows, pages, decoded)
            .copy(limits, bytes -> limits.checkSize(unpacked += bytes));
        cursors[j] = decoded.finishColumn(cursors.length);
      }
    }
    require(!chunks.hasNext());
  }

  private Set<Integer> where(Predicate<ParquetColumn> test) {
    return IntStream.range(0, columns.size())
        .filter(j -> test.test(columns.get(j)))
        .boxed()
        .collect(Collectors.toSet());
  }

  private static long footerStart(Spool file) {
    if (endsWith(file, ENCRYPTED_MAGIC)) {
      throw ParquetFaults.encrypted();
    }
    require(file.size() >= MAGIC.length() + TRAILER && endsWith(file, MAGIC));
    long end = file.size() - TRAILER;
    int length = ByteBuffer.wrap(file.read(end, 4)).order(ByteOrder.LITTLE_ENDIAN).getInt();
    require(length > 0 && length <= end - MAGIC.length());
    return end - length;
  }

  private static boolean endsWith(Spool file, String end) {
    byte[] last = file.read(Math.max(0, file.size() - end.length()), end.length());
    return new String(last, StandardCharsets.ISO_8859_1).equals(end);
  }
}
