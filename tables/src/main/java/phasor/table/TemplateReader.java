package phasor.table;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.ReadOptions.Missing;
import phasor.table.source.Row;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;
import phasor.table.spool.SpooledMatrix;

/**
 * Reads a file into a {@link Template}'s features. A row's numbers depend on that row and the
 * template alone, never on the rows beside it.
 */
final class TemplateReader {
  private static final int NAMES_SHOWN = 8;

  /**
   * One of the template's columns.
   *
   * @param position its place in the file
   * @param start its first feature
   * @param end the feature after its last
   * @param hadGaps whether training met gaps in it
   */
  private record SourceColumn(
      String name,
      int position,
      int start,
      int end,
      @Nullable LevelMatcher levels,
      boolean hadGaps) {}

  private final UploadedFile source;
  private final RawTable table;
  private final Template template;
  private final ReadingRules rules;
  private final CellReader cells;
  private final List<SourceColumn> columns = new ArrayList<>();
  private final Missing missing;
  private final TargetCollector targets;
  private final WarningCounter dropped = new WarningCounter();
  private final WarningCounter filled = new WarningCounter();
  private final Set<String> gappy = new LinkedHashSet<>();

  TemplateReader(RawTable table, UploadedFile source, Template template, boolean withLabel) {
    this.source = source;
    this.table = table;
    this.template = template;
    this.rules = template.rules();
    ReadOptions options = source.options();
    ColumnRoles roles = TemplateMatcher.match(table, source, template, withLabel);
    this.cells = new CellReader(source, options.na().isEmpty() ? rules.na() : options.na());
    addColumns(roles.features());

    boolean testing = roles.label() != null && (!template.scoring() || options.picksByLabel());
    if (!testing) {
      source.keepEveryRow();
    }
    source.decimals().expectComma(rules.decimalComma());
    Missing inherited = testing && rules.dropsGaps() ? Missing.DROP : Missing.MEAN;
    this.missing = Objects.requireNonNullElse(options.missing(), inherited);
    this.targets =
        new TargetCollector(
            source,
            LabelCollector.like(source, cells, roles, template, testing),
            roles.side().isEmpty()
                ? null
                : new SideColumnCollector(source, cells, roles, rules.eventValues()),
            missing == Missing.DROP || (testing && missing == Missing.MEAN));
  }

  private void addColumns(List<Integer> positions) {
    Set<String> hadGaps = Set.copyOf(rules.gappy());
    template.features().stream()
        .collect(groupingBy(Feature::column, LinkedHashMap::new, toList()))
        .forEach(
            (name, features) -> {
              int start = columns.isEmpty() ? 0 : columns.get(columns.size() - 1).end;
              List<String> levels =
                  features.stream().map(Feature::level).filter(Objects::nonNull).toList();
              columns.add(
                  new SourceColumn(
                      name,
                      positions.get(columns.size()),
                      start,
                      start + features.size(),
                      levels.isEmpty() ? null : new LevelMatcher(name, levels),
                      hadGaps.contains(name)));
            });
  }

  ParsedDataset read(String format) throws IOException {
    int width = template.features().size();
    SpooledMatrix matrix = new SpooledMatrix(source.scratch(), width);
    double[] values = new double[width];
    long rows = 0;
    for (Row row; (row = table.rows().next()) != null; ) {
      source.limits().checkShape(++rows, Math.max(width, table.names().size() - 2));
      if (targets.accepts(row) && read(row, values)) {
        matrix.add(values);
        targets.keep(row);
      }
    }
    targets.report(rows, matrix.finish().chunking().rows(), dropped);
    filled.report(
        source,
        "Gaps in %s were filled. Rows that got a mean from training"
            .formatted(TableText.list(gappy, NAMES_SHOWN)));
    cells.report();
    columns.stream()
        .map(SourceColumn::levels)
        .filter(Objects::nonNull)
        .forEach(levels -> levels.report(source::warn));
    boolean whole = width == table.names().size() - (table.label() == null ? 0 : 1);
    ParsedDataset.Label label = targets.label();
    ParsedDataset.Side side = targets.side();
    return new ParsedDataset(
        format,
        template.features(),
        template.naming(),
        rules,
        matrix,
        ColumnStatistics.of(matrix),
        label,
        side,
        whole ? table.image() : null,
        new ParsedDataset.Changes(List.copyOf(gappy), rows - matrix.chunking().rows()),
        source.warnings());
  }

  /** Fills in the row's features, and says whether the row is kept. */
  private boolean read(Row row, double[] values) {
    boolean complete = true;
    for (SourceColumn column : columns) {
      if (!read(row, column, values)) {
        if (missing == Missing.DROP) {
          dropped.add(row);
          return false;
        }
        fill(row, column, values);
        complete = false;
      }
    }
    if (!complete) {
      filled.add(row);
    }
    return true;
  }

  /** Fills in one column's features, unless its cell is a gap. */
  private boolean read(Row row, SourceColumn column, double[] values) {
    Arrays.fill(values, column.start, column.end, 0);
    boolean absent = column.position == TemplateMatcher.ZEROS;
    LevelMatcher levels = column.levels;
    if (levels == null) {
      values[column.start] = absent ? 0 : cells.number(row, column.position, column.name);
      return !Double.isNaN(values[column.start]);
    }
    String text = absent ? "0" : row.text(column.position);
    if (!absent && cells.isGap(row, column.position)) {
      // A level "NA" may have lost its quotes, unless training had bare ones too, which were gaps.
      if (!levels.knows(text) || (column.hadGaps && !row.isQuoted(column.position))) {
        return false;
      }
    }
    int level = levels.find(text, 1);
    if (level != LevelMatcher.UNSEEN) {
      values[column.start + level] = 1;
    }
    return true;
  }

  private void fill(Row row, SourceColumn column, double[] values) {
    double[] fills = rules.fills();
    if (fills == null) {
      throw row.fault(
              column.name,
              "the value is missing, and this model keeps no means to fill it with. Fill it in, or"
                  + " train the model again.")
          .code("missing-value");
    }
    if (missing == Missing.REFUSE) {
      throw row.fault(column.name, "the value is missing. Fill it in, or pass missing=mean.")
          .code("missing-value")
          .cure("missing", "mean");
    }
    System.arraycopy(fills, column.start, values, column.start, column.end - column.start);
    gappy.add(column.name);
  }
}
