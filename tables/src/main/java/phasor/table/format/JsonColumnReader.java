package phasor.table.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.spool.Spool;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * A table that is given column after column, as pandas writes it by default. The cells go to a
 * spool, which is then read along all the columns at once.
 */
final class JsonColumnReader implements RowReader {
  private static final int ALL_BUFFERS = 1 << 22;

  /** In the spool a cell is this and a double, or a length and that many characters. */
  private static final int NUMBER = -1;

  /** Columns line up if they have as many cells, under the same keys in the same order. */
  private record Index(long rows, long checksum) {}

  private final UploadedFile source;
  private final List<DataInputStream> columns;
  private final long rows;
  private long number;

  private JsonColumnReader(UploadedFile source, List<DataInputStream> columns, long rows) {
    this.source = source;
    this.columns = columns;
    this.rows = rows;
  }

  static RawTable open(UploadedFile source) throws IOException {
    JsonParser parser = JsonTokens.parser(source);
    Spool spool = source.scratch();
    List<String> names = new ArrayList<>();
    List<Long> bounds = new ArrayList<>(List.of(0L));
    Index first = null;
    parser.nextToken();
    for (String name; (name = parser.nextName()) != null; ) {
      names.add(name);
      Index index = copy(parser, spool, source, names.size());
      bounds.add(spool.size());
      first = first == null ? index : first;
      if (!index.equals(first)) {
        throw TableException.unprocessable(
            "Column %s does not have the rows of column %s, in their order. Give every column a value for each row."
                .formatted(TableException.quote(name), TableException.quote(names.get(0))));
      }
    }
    List<DataInputStream> columns = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      int buffer = Math.max(1, ALL_BUFFERS / names.size());
      columns.add(
          new DataInputStream(
              new BufferedInputStream(spool.stream(bounds.get(j), bounds.get(j + 1)), buffer)));
    }
    RowReader rows = new JsonColumnReader(source, columns, first == null ? 0 : first.rows);
    return new RawTable(names, ColumnNaming.HEADER, Set.of(), rows);
  }

  /** Spools the next column, which is an array or an object. */
  private static Index copy(JsonParser parser, Spool spool, UploadedFile source, int columns) {
    source.limits().checkColumns(columns);
    parser.nextToken();
    CRC32C keys = new CRC32C();
    long rows = 0;
    for (JsonToken token; !(token = parser.nextToken()).isStructEnd(); ) {
      if (token == JsonToken.PROPERTY_NAME) {
        keys.update((parser.currentName() + '"').getBytes(UTF_8));
      } else {
        source.limits().checkShape(++rows, columns);
        Row cell = source.newRow(rows, 1);
        JsonTokens.cell(parser, cell, 0);
        byte[] bytes = bytes(cell);
        spool.append(bytes, bytes.length);
      }
    }
    return new Index(rows, keys.getValue());
  }

  private static byte[] bytes(Row cell) {
    if (cell.isTyped(0)) {
      ByteBuffer number = ByteBuffer.allocate(Integer.BYTES + Double.BYTES);
      return number.putInt(NUMBER).putDouble(cell.value(0)).array();
    }
    String text = cell.text(0);
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Character.BYTES * text.length());
    bytes.putInt(text.length()).asCharBuffer().put(text);
    return bytes.array();
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (number == rows) {
      return null;
    }
    Row row = source.newRow(++number, columns.size());
    for (DataInputStream column : columns) {
      int length = column.readInt();
      if (length == NUMBER) {
        row.add(column.readDouble());
      } else {
        byte[] text = column.readNBytes(Character.BYTES * length);
        String cell = ByteBuffer.wrap(text).asCharBuffer().toString();
        if (cell.equals("null")) {
          row.add(cell);
        } else {
          row.addQuoted(cell);
        }
      }
    }
    return row;
  }
}
