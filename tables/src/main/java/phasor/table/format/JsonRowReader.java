package phasor.table.format;

import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import phasor.table.format.JsonLayout.Listed;
import phasor.table.format.JsonLayout.Wrapped;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A JSON file's records or rows, wherever its {@link JsonLayout} has them. */
final class JsonRowReader {
  private static final Pattern START =
      Pattern.compile(
          "\\s*+(//.*+\\s*+){0,20}(\\{|\\[\\s*+([\\[{\"\\]]|-?\\d[\\d.eE+-]*+\\s*+[,\\]]|true|false|null|NaN|//|$))");

  /** What pandas calls an index that has no name. */
  static final String PANDAS_INDEX = "index";

  private final UploadedFile source;
  private final JsonParser parser;
  private final JsonLayout layout;
  private boolean listed;
  private boolean insideRow;
  private boolean ended;
  private long number;

  private JsonRowReader(UploadedFile source, JsonLayout layout) throws IOException {
    this.source = source;
    this.layout = layout;
    this.parser = JsonTokens.parser(source);
    enter();
  }

  static boolean recognises(UploadedFile source) throws IOException {
    return START.matcher(source.head()).lookingAt();
  }

  static RawTable open(UploadedFile source) throws IOException {
    JsonLayout layout = JsonLayout.of(source);
    if (layout instanceof JsonLayout.ByColumn) {
      return JsonColumnReader.open(source);
    }
    Wrapped wrapped = layout instanceof Wrapped found ? found : null;
    JsonRowReader scan = new JsonRowReader(source, layout);
    JsonRowReader read = new JsonRowReader(source, layout);
    if (scan.parser.currentToken() != JsonToken.START_OBJECT) {
      return TableLocator.open(
          read::array, wrapped == null ? null : wrapped.columns(), source, false);
    }
    Map<String, Integer> keys = scan.keys();
    Integer index = wrapped != null && wrapped.indexed() ? keys.get(PANDAS_INDEX) : null;
    Set<Integer> unnamed = index == null ? Set.of() : Set.of(index);
    return new RawTable(
        List.copyOf(keys.keySet()), ColumnNaming.HEADER, unnamed, () -> read.record(keys));
  }

  /** Moves to the first record or row; for rows on lines of their own, into the first of them. */
  private void enter() {
    parser.nextToken();
    if (layout instanceof Wrapped wrapped) {
      while (parser.nextToken() != JsonToken.START_ARRAY
          || !wrapped.key().equals(parser.currentName())) {
        parser.skipChildren();
      }
    }
    if (!(layout instanceof Listed)) {
      parser.nextValue();
      listed = true;
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      listed = parser.nextToken().isStructStart();
      insideRow = !listed;
    }
  }

  /** Moves to the next record or row, if there is one. */
  private boolean advance(JsonToken kind) {
    if (ended) {
      return false;
    }
    JsonToken token = number == 0 ? parser.currentToken() : parser.nextValue();
    if (token == null || (listed && token.isStructEnd())) {
      ended = true;
      if (listed && layout instanceof Listed && parser.nextToken() != null) {
        throw TableException.unprocessable("More JSON follows the array of rows. Send one array.");
      }
      return false;
    }
    number++;
    if (token != kind) {
      throw TableException.unprocessable(
              "Row %s is not a JSON %s. Make all rows objects, or all arrays."
                  .formatted(number, kind == JsonToken.START_OBJECT ? "object" : "array"))
          .row(number);
    }
    return true;
  }

  /** Every record's keys, in the order in which they first occur. */
  private Map<String, Integer> keys() {
    Map<String, Integer> keys = new LinkedHashMap<>();
    while (advance(JsonToken.START_OBJECT)) {
      for (String key; (key = parser.nextName()) != null; parser.skipChildren()) {
        keys.putIfAbsent(key, keys.size());
        source.limits().checkColumns(keys.size());
        parser.nextToken();
      }
      source.limits().checkShape(number, keys.size());
    }
    return keys;
  }

  private @Nullable Row record(Map<String, Integer> keys) {
    if (!advance(JsonToken.START_OBJECT)) {
      return null;
    }
    Row row = source.newRow(number, keys.size());
    BitSet seen = new BitSet();
    for (String key; (key = parser.nextName()) != null; ) {
      int column = Objects.requireNonNull(keys.get(key));
      if (seen.get(column)) {
        throw row.fault(key, "the key occurs twice. Keep one of its values.");
      }
      seen.set(column);
      parser.nextToken();
      JsonTokens.cell(parser, row, column);
    }
    return row;
  }

  private @Nullable Row array() {
    if (insideRow) {
      insideRow = false;
      number++;
    } else if (advance(JsonToken.START_ARRAY)) {
      parser.nextToken();
    } else {
      return null;
    }
    return JsonTokens.cells(parser, source.newRow(number, 0));
  }
}
