package phasor.table;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.SideColumn;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.spool.SpooledMatrix;

/** Collects and checks the weights, offsets, exposures and events. */
final class SideColumnCollector {
  private static final Set<String> ZERO = Set.of("0", "false", "no");
  private static final Set<String> ONE = Set.of("1", "true", "yes");

  private final UploadedFile source;
  private final CellReader cells;
  private final List<SideColumn> roles;
  private final int[] columns;
  private final List<String> names;
  private final double[] values;
  private final SpooledMatrix draft;
  private final CategoryLevels events;
  private final List<Row> firstOfEachEvent = new ArrayList<>();
  private List<String> eventValues;
  private boolean hasWeight;

  /**
   * @param eventValues those of the file that this one is read like, if any
   */
  SideColumnCollector(
      UploadedFile source, CellReader cells, ColumnRoles table, List<String> eventValues) {
    this.source = source;
    this.cells = cells;
    this.roles = table.side().keySet().stream().sorted().toList();
    List<Integer> positions =
        roles.stream().map(role -> Objects.requireNonNull(table.side().get(role))).toList();
    this.columns = positions.stream().mapToInt(Integer::intValue).toArray();
    this.names = table.namesOf(positions);
    this.values = new double[columns.length];
    this.draft = new SpooledMatrix(source.scratch(), columns.length);
    // The event, if there is one, comes last.
    this.events = new CategoryLevels(names.get(names.size() - 1));
    this.eventValues = eventValues;
  }

  /** Looks at a row, and gives the name of a column in which it has a gap, or null. */
  @Nullable String read(Row row) {
    for (int k = 0; k < columns.length; k++) {
      if (roles.get(k) == SideColumn.EVENT) {
        values[k] = cells.isNumberGap(row, columns[k]) ? Double.NaN : 0;
      } else {
        values[k] = number(row, k);
      }
      if (Double.isNaN(values[k])) {
        return names.get(k);
      }
    }
    return null;
  }

  private double number(Row row, int k) {
    double value = cells.number(row, columns[k], names.get(k));
    if (roles.get(k) == SideColumn.WEIGHTS && value < 0) {
      throw row.fault(names.get(k), "a weight cannot be negative. Fix the cell.");
    }
    if (roles.get(k) == SideColumn.EXPOSURE && value <= 0) {
      throw row.fault(
          names.get(k), "an exposure must be above 0. Fix the cell, or remove the row.");
    }
    return value;
  }

  /** Keeps the row last read. */
  void keep(Row row) {
    int last = columns.length - 1;
    if (roles.get(last) == SideColumn.EVENT) {
      values[last] = eventCode(row, last);
    }
    hasWeight |= values[0] > 0;
    draft.add(values);
  }

  private int eventCode(Row row, int k) {
    String text = row.text(columns[k]);
    double number = source.decimals().read(row, columns[k], names.get(k));
    int code = events.code(Double.isNaN(number) ? Cells.compose(text) : Cells.format(number), row);
    if (code == firstOfEachEvent.size()) {
      firstOfEachEvent.add(row);
    }
    if (events.size() > 2) {
      List<String> odd = events.values().stream().filter(value -> !isZeroOrOne(value)).toList();
      throw notAnEvent(odd.size() == 1 ? events.values().indexOf(odd.get(0)) : code);
    }
    return code;
  }

  private TableException notAnEvent(int code) {
    String allowed =
        eventValues.isEmpty()
            ? "1, or 0 for a censored row, or else one of two words"
            : "one of " + TableText.list(eventValues) + ", as in training";
    return firstOfEachEvent
        .get(code)
        .fault(names.get(columns.length - 1), "an event must be " + allowed + ". Fix the cell.");
  }

  private static boolean isZeroOrOne(String value) {
    return ZERO.contains(CategoryLevels.key(value)) || ONE.contains(CategoryLevels.key(value));
  }

  ParsedDataset.Side finish() {
    if (roles.get(0) == SideColumn.WEIGHTS && !hasWeight) {
      throw TableException.unprocessable(
              "Every weight in the column %s is 0. Give some rows a weight."
                  .formatted(TableException.quote(names.get(0))))
          .columns(List.of(names.get(0)));
    }
    Map<SideColumn, String> named = new EnumMap<>(SideColumn.class);
    roles.forEach(role -> named.put(role, names.get(named.size())));
    return new ParsedDataset.Side(
        named, roles.contains(SideColumn.EVENT) ? withEvents() : draft.finish());
  }

  /** The values that stand for 0 and 1 in the event column, unless they are these themselves. */
  List<String> eventValues() {
    return eventValues;
  }

  private SpooledMatrix withEvents() {
    int last = columns.length - 1;
    if (eventValues.isEmpty()
        && !events.values().stream().allMatch(SideColumnCollector::isZeroOrOne)) {
      if (events.size() < 2) {
        throw notAnEvent(0);
      }
      eventValues = events.sorted();
      source.warn(
          "In the column %s, %s was read as an event and %s as censored."
              .formatted(
                  TableException.quote(names.get(last)),
                  TableException.quote(eventValues.get(1)),
                  TableException.quote(eventValues.get(0))));
    }
    LevelMatcher known = new LevelMatcher(names.get(last), eventValues);
    int[] meaning = new int[events.size()];
    for (int code = 0; code < meaning.length; code++) {
      String value = events.values().get(code);
      int plain = ONE.contains(CategoryLevels.key(value)) ? 1 : 0;
      meaning[code] = eventValues.isEmpty() ? plain : known.find(value, 1);
      if (meaning[code] == LevelMatcher.UNSEEN) {
        throw notAnEvent(code);
      }
    }
    SpooledMatrix coded = new SpooledMatrix(source.scratch(), columns.length);
    draft
        .finish()
        .forEachRow(
            row -> {
              row[last] = meaning[(int) row[last]];
              coded.add(row);
            });
    return coded.finish();
  }
}
