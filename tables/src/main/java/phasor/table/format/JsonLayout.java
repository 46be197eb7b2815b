package phasor.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Where a JSON file keeps its table. */
sealed interface JsonLayout {
  /** Records or rows, in an array or one on each line. */
  record Listed() implements JsonLayout {}

  /**
   * The same, in an array under one key of a lone object.
   *
   * @param columns the names that it gives beside them
   * @param indexed whether it has a schema that names pandas' index as the primary key
   */
  record Wrapped(String key, @Nullable Row columns, boolean indexed) implements JsonLayout {}

  /** A lone object with a key for each record. */
  record ByRow() implements JsonLayout {}

  /** A lone object with a key for each column. */
  record ByColumn() implements JsonLayout {}

  static JsonLayout of(UploadedFile source) throws IOException {
    return new Survey(source).layout();
  }

  /** One pass over a file's first object. */
  final class Survey {
    private static final Set<String> WRAPPERS =
        Set.of("data", "rows", "records", "items", "results", "values");

    private final UploadedFile source;
    private final JsonParser parser;
    private final Keys outer;

    /** Those of the first object within. */
    private final Keys inner;

    /** The first two keys that hold records, whatever they are called. */
    private final List<String> recordLists = new ArrayList<>();

    private @Nullable String wrapper;
    private @Nullable Row columns;
    private boolean indexed;
    private boolean onlyArrays = true;
    private boolean onlyObjects = true;

    private Survey(UploadedFile source) throws IOException {
      this.source = source;
      this.parser = JsonTokens.parser(source);
      Set<String> wanted =
          source.options().columnNames().stream().map(Cells::fold).collect(Collectors.toSet());
      outer = new Keys(wanted);
      inner = new Keys(wanted);
    }

    private JsonLayout layout() {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return new Listed();
      }
      for (String key; (key = parser.nextName()) != null; ) {
        JsonToken value = parser.nextToken();
        outer.add(key);
        onlyArrays &= value == JsonToken.START_ARRAY;
        onlyObjects &= value == JsonToken.START_OBJECT;
        if (value == JsonToken.START_ARRAY) {
          array(key);
        } else if (value == JsonToken.START_OBJECT) {
          object(key);
        }
      }
      if (parser.nextToken() != null) {
        return new Listed();
      }
      String key = wrapper == null && recordLists.size() == 1 ? recordLists.get(0) : wrapper;
      if (key != null) {
        source.warn("The table was taken from the key " + TableException.quote(key) + ".");
        return new Wrapped(key, columns, indexed);
      }
      return onlyArrays || onlyObjects ? keyed() : new Listed();
    }

    private void array(String key) {
      JsonToken first = parser.nextToken();
      if (key.equals("columns")) {
        columns = JsonTokens.cells(parser, source.newRow(0, 0));
        return;
      }
      if (wrapper == null && WRAPPERS.contains(key) && !first.isScalarValue()) {
        wrapper = key;
      }
      if (first == JsonToken.START_OBJECT && recordLists.size() < 2) {
        recordLists.add(key);
      }
      for (; parser.currentToken() != JsonToken.END_ARRAY; parser.nextToken()) {
        parser.skipChildren();
      }
    }

    private void object(String key) {
      for (String name; (name = parser.nextName()) != null; parser.skipChildren()) {
        if (outer.count == 1) {
          inner.add(name);
        }
        boolean list = parser.nextToken() == JsonToken.START_ARRAY;
        if (list && key.equals("schema") && name.equals("primaryKey")) {
          parser.nextToken();
          Row primary = JsonTokens.cells(parser, source.newRow(0, 0));
          indexed = primary.size() == 1 && primary.text(0).equals(JsonRowReader.PANDAS_INDEX);
        }
      }
    }

    /** The columns are on the side that the options name, or else opposite the rows' numbers. */
    private JsonLayout keyed() {
      boolean byColumn;
      if (outer.wanted != inner.wanted) {
        byColumn = outer.wanted;
      } else if (outer.numbered != inner.numbered) {
        byColumn = inner.numbered;
      } else {
        throw TableException.unprocessable(
            "The JSON is one object, and its keys could name rows or columns. Pass label=COLUMN by"
                + " name, or from pandas write it with to_json(orient=\"records\").");
      }
      source.warn("Each key of the JSON was taken as a " + (byColumn ? "column." : "row."));
      return byColumn ? new ByColumn() : new ByRow();
    }
  }

  /** What the keys of one object look like. */
  final class Keys {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+");

    private final Set<String> wantedNames;
    private long count;
    private boolean numbered = true;
    private boolean wanted;

    private Keys(Set<String> wantedNames) {
      this.wantedNames = wantedNames;
    }

    private void add(String key) {
      count++;
      numbered = numbered && NUMBER.matcher(key).matches();
      wanted = wanted || (!wantedNames.isEmpty() && wantedNames.contains(Cells.fold(key)));
    }
  }
}
