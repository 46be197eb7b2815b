package phasor.table;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.ReadOptions.Missing;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;
import phasor.table.spool.SpooledMatrix;

/** Turns a table's cells into features and labels, row by row, as the options say. */
final class FeatureBuilder {
  private static final int NAMES_SHOWN = 8;

  private final UploadedFile source;
  private final ReadOptions options;
  private final RawTable table;
  private final ColumnRoles roles;
  private final Missing missing;
  private final CellReader cells;
  private final TargetCollector targets;
  private final int[] columns;
  private final List<String> names;
  private final @Nullable CategoryLevels[] levels;

  /** A number or a level's code for each of {@link #columns}; NaN where a value is missing. */
  private final SpooledMatrix draft;

  private final IdColumns ids;
  private final WarningCounter dropped = new WarningCounter();
  private final WarningCounter filled = new WarningCounter();
  private final BitSet gappy = new BitSet();
  private final BitSet quotedLevels = new BitSet();
  private long codedColumns;

  FeatureBuilder(RawTable table, UploadedFile source, AutoChoices choices) {
    this.source = source;
    this.options = source.options();
    this.table = table;
    this.roles = choices.applyTo(ColumnRoles.of(table, source), source);
    this.missing = options.gaps();
    this.cells = new CellReader(source, options.na());
    this.columns = roles.features().stream().mapToInt(Integer::intValue).toArray();
    source.limits().checkColumns(columns.length);
    this.names = roles.namesOf(roles.features());
    this.levels = new CategoryLevels[columns.length];
    for (int k = 0; k < columns.length; k++) {
      if (roles.categorical().contains(columns[k])) {
        levels[k] = new CategoryLevels(names.get(k));
      } else {
        codedColumns++;
      }
    }
    Boolean quotedIsClass = options.quotedGapsAreText() ? choices.labelIsText() : Boolean.FALSE;
    this.targets =
        new TargetCollector(
            source,
            LabelCollector.of(source, cells, roles, quotedIsClass),
            roles.side().isEmpty()
                ? null
                : new SideColumnCollector(source, cells, roles, List.of()),
            missing != Missing.REFUSE);
    this.draft = new SpooledMatrix(source.scratch(), columns.length);
    this.ids = new IdColumns(columns.length);
  }

  ParsedDataset read(String format) throws IOException {
    double[] values = new double[columns.length];
    long rows = 0;
    for (Row row; (row = table.rows().next()) != null; ) {
      source.limits().checkShape(++rows, Math.max(codedColumns, roles.names().size() - 2));
      if (targets.accepts(row) && readNumbers(row, values)) {
        readCategories(row, values);
        draft.add(values);
        targets.keep(row);
        if (options.auto()) {
          ids.add(values);
        }
      }
    }
    source.limits().checkShape(rows, codedColumns);
    targets.report(rows, draft.chunking().rows(), dropped);
    reportGaps();
    cells.report();
    return finish(format, rows);
  }

  private ParsedDataset finish(String format, long rows) {
    FeatureEncoder encoder = new FeatureEncoder(draft.finish(), names, levels, source);
    SpooledMatrix values = encoder.apply(!filled.isEmpty());
    List<Feature> features = encoder.features();
    List<ColumnStatistics> statistics = ColumnStatistics.of(values);
    if (options.auto()) {
      reportIds(ids.find(names, features, statistics));
    }
    ParsedDataset.Label label = targets.label();
    ParsedDataset.Side side = targets.side();
    ReadingRules rules =
        new ReadingRules(
            roles.names(),
            statistics.stream().mapToDouble(ColumnStatistics::mean).toArray(),
            namesOf(gappy),
            options.na(),
            options.classes(),
            missing == Missing.DROP,
            source.decimals().isComma(),
            side == null ? Map.of() : side.names(),
            targets.eventValues());
    boolean whole = features.size() == table.names().size() - (table.label() == null ? 0 : 1);
    return new ParsedDataset(
        format,
        features,
        table.naming(),
        rules,
        values,
        statistics,
        label,
        side,
        whole ? table.image() : null,
        new ParsedDataset.Changes(
            filled.isEmpty() ? List.of() : namesOf(gappy), rows - values.chunking().rows()),
        source.warnings());
  }

  /** Fills in the numeric columns, and says whether the row is kept. */
  private boolean readNumbers(Row row, double[] values) {
    boolean complete = true;
    for (int k = 0; k < columns.length; k++) {
      if (levels[k] == null) {
        values[k] = cells.number(row, columns[k], names.get(k));
      } else {
        values[k] = isMissingCategory(row, k) ? Double.NaN : 0;
      }
      if (Double.isNaN(values[k])) {
        if (missing == Missing.REFUSE) {
          throw row.fault(names.get(k), "the value is missing. Fill it in.").code("missing-value");
        }
        gappy.set(k);
        complete = false;
      }
    }
    if (!complete) {
      (missing == Missing.MEAN ? filled : dropped).add(row);
    }
    return complete || missing == Missing.MEAN;
  }

  private boolean isMissingCategory(Row row, int k) {
    if (options.quotedGapsAreText() && cells.isQuotedGap(row, columns[k])) {
      quotedLevels.set(k);
      return false;
    }
    return cells.isGap(row, columns[k]);
  }

  private void readCategories(Row row, double[] values) {
    int limit = source.limits().maxCategories();
    for (int k = 0; k < columns.length; k++) {
      CategoryLevels known = levels[k];
      if (known != null && !Double.isNaN(values[k])) {
        int before = known.size();
        values[k] = known.code(CategoryLevels.category(row.text(columns[k])), row);
        codedColumns += known.size() - before;
        if (known.size() > limit) {
          String what = "The column " + TableException.quote(names.get(k)) + " has more categories";
          throw UploadLimits.exceeded(what, limit, "max-categories").columns(List.of(names.get(k)));
        }
      }
    }
  }

  private void reportGaps() {
    filled.report(
        source,
        "Gaps in %s were filled%s. Rows that got a column's mean"
            .formatted(
                TableText.list(namesOf(gappy), NAMES_SHOWN),
                options.missing() == null ? " (missing=mean)" : ""));
    if (!quotedLevels.isEmpty()) {
      source.warn(
          "In %s, \"NA\" or the like stands in quotes and was read as a level. If it is a gap, pass missing=mean."
              .formatted(TableText.list(namesOf(quotedLevels), NAMES_SHOWN)));
    }
  }

  private void reportIds(List<Integer> found) {
    List<Integer> suspects = found.stream().map(k -> columns[k]).toList();
    if (!suspects.isEmpty() && suspects.size() < columns.length) {
      source.warn(
          "The numbers in %s look like ids, but were kept. If they are, pass %s."
              .formatted(
                  TableText.list(roles.namesOf(suspects), NAMES_SHOWN),
                  TableText.option("ignore", roles.optionValue(roles.ignored(), suspects))));
    }
  }

  private List<String> namesOf(BitSet chosen) {
    return chosen.stream().mapToObj(names::get).toList();
  }
}
