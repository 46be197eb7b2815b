package phasor.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.UploadedFile;

/** What one column of a whole file holds, for somebody who is about to declare it. */
public final class ColumnSurvey {
  /** A column with more different values than this is not counted by value. */
  public static final int MOST_VALUES = 30;

  private final String name;
  private final Map<String, String> spellings = new HashMap<>();
  private final Map<String, Long> counts = new HashMap<>();
  private boolean words;

  private ColumnSurvey(String name) {
    this.name = name;
  }

  static List<ColumnSurvey> of(RawTable table, UploadedFile source) throws IOException {
    Map<Integer, ColumnSurvey> columns = new LinkedHashMap<>();
    List<String> names = ColumnRoles.names(table);
    for (int j = 0; j < names.size(); j++) {
      if (!table.unnamed().contains(j)) {
        columns.put(j, new ColumnSurvey(names.get(j)));
      }
    }
    long rows = 0;
    for (Row row; (row = table.rows().next()) != null; ) {
      source.limits().checkShape(++rows, names.size());
      for (Map.Entry<Integer, ColumnSurvey> column : columns.entrySet()) {
        column.getValue().add(row, column.getKey());
      }
    }
    return new ArrayList<>(columns.values());
  }

  public String name() {
    return name;
  }

  /** Whether any cell is neither a number nor missing. */
  public boolean hasWords() {
    return words;
  }

  public boolean hasManyValues() {
    return counts.size() > MOST_VALUES;
  }

  /** The rows of each value, letter case aside: numbers by value, and then words. */
  public Map<String, Long> counts() {
    Map<String, Long> sorted = new LinkedHashMap<>();
    counts.keySet().stream()
        .filter(value -> words || !Cells.isMissingNumber(value))
        .sorted(
            Comparator.comparingDouble((String value) -> Cells.parse(value, '.'))
                .thenComparing(Cells::fold))
        .forEach(value -> sorted.put(value, counts.getOrDefault(value, 0L)));
    return sorted;
  }

  private void add(Row row, int column) {
    words = words || row.isWord(column);
    if (!hasManyValues() && !Cells.isMissing(row.text(column))) {
      String value = CategoryLevels.category(row.text(column));
      counts.merge(spellings.computeIfAbsent(Cells.fold(value), key -> value), 1L, Long::sum);
    }
  }
}
