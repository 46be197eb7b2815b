package phasor.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/** The different values of a label or a categorical column, numbered as they first occur. */
final class CategoryLevels {
  static final int LONGEST = 200;
  private static final Set<String> YES_OR_NO = Set.of("true", "false", "yes", "no");
  private static final Pattern WHOLE_WITH_POINT = Pattern.compile("-?(0|[1-9]\\d*+)\\.0++");

  private final String column;
  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> values = new ArrayList<>();

  CategoryLevels(String column) {
    this.column = column;
  }

  /** A categorical cell's value. 1.0 is 1, but codes such as 007 and 1.10 stay as they are. */
  static String category(String text) {
    boolean whole = WHOLE_WITH_POINT.matcher(text).matches();
    return whole ? text.substring(0, text.indexOf('.')) : Cells.compose(text);
  }

  /** What tells values apart: letter case does, except in yes, no, true and false. */
  static String key(String value) {
    String lower = value.toLowerCase(Locale.ROOT);
    return YES_OR_NO.contains(lower) ? lower : value;
  }

  int size() {
    return values.size();
  }

  int code(String value, Row row) {
    if (value.length() > LONGEST || value.equals(Row.NESTED) || Cells.isError(value)) {
      throw row.fault(
          column,
          "a class or category cannot be a spreadsheet error, a nested list or object, or longer"
              + " than "
              + LONGEST
              + " characters. Fix the cell.");
    }
    int code = codes.computeIfAbsent(key(value), key -> values.size());
    if (code == values.size()) {
      values.add(value);
    }
    return code;
  }

  /** The values by their code. */
  List<String> values() {
    return values;
  }

  /** The values in order: numbers by value, and then words. */
  List<String> sorted() {
    return values.stream()
        .sorted(
            Comparator.comparingDouble((String value) -> Cells.parse(value, '.'))
                .thenComparing(CategoryLevels::key))
        .toList();
  }

  /** For each code, its value's position in {@code order}. */
  int[] positionsIn(List<String> order) {
    Map<String, Integer> positions = new HashMap<>();
    order.forEach(value -> positions.put(key(value), positions.size()));
    return values.stream().mapToInt(value -> positions.getOrDefault(key(value), -1)).toArray();
  }

  void warnOfLookalikes(UploadedFile source) {
    if (values.stream().map(LevelMatcher::looseKey).distinct().count() < values.size()) {
      source.warn(
          "The column %s has values that differ only in letter case or width, spare zeros or a final full stop. They were kept apart."
              .formatted(TableException.quote(column)));
    }
  }
}
