package phasor.table;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/** A pass over a file that only looks: it makes a {@link ColumnProfile} of each column. */
final class TableSurvey {
  /** Over all columns. It bounds the memory of a wide file full of ids. */
  private static final int MOST_WORDS = 1 << 20;

  private final UploadedFile source;
  private final CellReader cells;
  private final Map<Integer, ColumnProfile> profiles = new LinkedHashMap<>();
  private long rows;
  private long firstRow;
  private boolean firstRowHasNumber;
  private boolean hasRow;
  private boolean hasCompleteRow;
  private int words;
  private @Nullable TableException stoppedBy;

  TableSurvey(UploadedFile source, List<String> names, List<Integer> columns) {
    this.source = source;
    this.cells = new CellReader(source, source.options().na());
    int mostLevels = source.limits().maxCategories();
    columns.forEach(j -> profiles.put(j, new ColumnProfile(names.get(j), mostLevels)));
  }

  /** Surveys the features and the label, in the rows that an upload would keep. */
  static TableSurvey ofKeptRows(RawTable table, UploadedFile source, ColumnRoles roles)
      throws IOException {
    List<Integer> columns =
        Stream.concat(roles.features().stream(), Stream.ofNullable(roles.label())).toList();
    TableSurvey survey = new TableSurvey(source, roles.names(), columns);
    ReadOptions options = source.options();
    LabelCollector labels =
        LabelCollector.of(source, survey.cells, roles, options.quotedGapsAreText());
    boolean refusesGaps = options.gaps() == ReadOptions.Missing.REFUSE;
    return survey.look(
        table.rows(),
        Long.MAX_VALUE,
        row -> labels == null || (labels.read(row) ? labels.isWanted() : refusesGaps));
  }

  /** Looks at the wanted ones among the first rows. A fault in the file ends it early. */
  TableSurvey look(RowReader reader, long mostRows, Predicate<Row> wanted) throws IOException {
    try {
      for (Row row; rows < mostRows && (row = reader.next()) != null; ) {
        source.limits().checkShape(++rows, profiles.size() - 1);
        if (wanted.test(row)) {
          add(row);
        }
      }
    } catch (TableException fault) {
      stoppedBy = fault;
    }
    return this;
  }

  private void add(Row row) {
    hasRow = true;
    if (rows == 1) {
      firstRow = row.number();
      firstRowHasNumber = profiles.keySet().stream().anyMatch(row::isNumber);
    }
    ReadOptions options = source.options();
    for (Map.Entry<Integer, ColumnProfile> column : profiles.entrySet()) {
      if (column.getValue().add(row, column.getKey(), cells, options.quotedGapsAreText())
          && ++words > MOST_WORDS) {
        throw TableException.tooLarge(
            "The table has too many columns of text. Leave some out with the option ignore.");
      }
    }
    hasCompleteRow =
        hasCompleteRow || profiles.keySet().stream().noneMatch(j -> cells.isNumberGap(row, j));
  }

  ColumnProfile profile(int column) {
    return Objects.requireNonNull(profiles.get(column));
  }

  long rows() {
    return rows;
  }

  /** Whether any row was wanted. */
  boolean hasRow() {
    return hasRow;
  }

  boolean hasCompleteRow() {
    return hasCompleteRow;
  }

  /** Whether the column's one word is in the first row, which has no numbers: it may be a unit. */
  boolean hasUnit(int column) {
    ColumnProfile profile = profile(column);
    return !firstRowHasNumber && profile.hasLoneWord() && profile.firstWord() == firstRow;
  }

  /** Throws the fault that ended the survey early, if one did. */
  void requireWhole() {
    if (stoppedBy != null) {
      throw stoppedBy;
    }
  }
}
