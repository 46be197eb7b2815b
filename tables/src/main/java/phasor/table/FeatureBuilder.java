package phasor.table;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions.Missing;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;
import phasor.table.spool.SpooledMatrix;

/** Reads a table's rows under the options, and builds its features and labels. */
final class FeatureBuilder {
  private final UploadedFile source;
  private final RawTable table;
  private final ColumnRoles roles;
  private final Missing missing;
  private final int[] columns;
  private final String[] names;
  private final @Nullable CategoryLevels[] levels;
  private final @Nullable LabelCollector labels;

  /** A number or a level's code for each of {@link #columns}; NaN where a value is missing. */
  private final SpooledMatrix draft;

  private final WarningCounter incomplete = new WarningCounter();
  private final WarningCounter unlabelled = new WarningCounter();
  private final WarningCounter unwanted = new WarningCounter();
  private final WarningCounter booleans = new WarningCounter();
  private long codedColumns;

  FeatureBuilder(RawTable table, UploadedFile source) {
    this.source = source;
    this.table = table;
    this.roles = ColumnRoles.of(table, source);
    this.missing = source.options().missing();
    this.columns = roles.features().stream().mapToInt(Integer::intValue).toArray();
    source.limits().checkColumns(columns.length);
    this.names = roles.features().stream().map(roles.names()::get).toArray(String[]::new);
    this.levels = new CategoryLevels[columns.length];
    for (int k = 0; k < columns.length; k++) {
      if (roles.categorical().contains(columns[k])) {
        levels[k] = new CategoryLevels(names[k]);
      } else {
        codedColumns++;
      }
    }
    Integer label = roles.label();
    this.labels =
        label == null ? null : new LabelCollector(source, label, roles.names().get(label));
    this.draft = new SpooledMatrix(source.scratch(), columns.length);
  }

  ParsedDataset read(String format) throws IOException {
    double[] values = new double[columns.length];
    long rows = 0;
    for (Row row; (row = table.rows().next()) != null; ) {
      source.limits().checkShape(++rows, Math.max(codedColumns, roles.names().size() - 2));
      if (isWanted(row) && readNumbers(row, values)) {
        readCategories(row, values);
        draft.add(values);
        if (labels != null) {
          labels.keep(row);
        }
      }
    }
    report(rows);
    FeatureEncoder coding =
        new FeatureEncoder(draft.finish(), Arrays.asList(names), levels, source);
    SpooledMatrix features = coding.apply(missing == Missing.MEAN);
    ParsedDataset.Label label = labels == null ? null : labels.finish();
    boolean whole =
        coding.features().size() == table.names().size() - (table.label() == null ? 0 : 1);
    return new ParsedDataset(
        format,
        coding.features(),
        table.naming(),
        features,
        ColumnStatistics.of(features),
        label,
        whole ? table.image() : null,
        source.warnings());
  }

  private boolean isWanted(Row row) {
    if (labels == null) {
      return true;
    }
    if (!labels.read(row)) {
      if (missing == Missing.REFUSE) {
        throw row.fault(labels.name(), "the label is missing. Fill it in, or pass missing=drop.");
      }
      unlabelled.add(row);
      return false;
    }
    if (!labels.isWanted()) {
      unwanted.add(row);
    }
    return labels.isWanted();
  }

  /** Fills in the numeric columns, and says whether the row is kept. */
  private boolean readNumbers(Row row, double[] values) {
    boolean complete = true;
    for (int k = 0; k < columns.length; k++) {
      if (levels[k] == null) {
        values[k] = number(row, k);
      } else {
        values[k] = Cells.isMissing(row.text(columns[k])) ? Double.NaN : 0;
      }
      if (Double.isNaN(values[k])) {
        if (missing == Missing.REFUSE) {
          throw row.fault(
              names[k], "the value is missing. Fill it in, or pass missing=drop or missing=mean.");
        }
        complete = false;
      }
    }
    if (!complete) {
      incomplete.add(row);
    }
    return complete || missing == Missing.MEAN;
  }

  private double number(Row row, int k) {
    double value = source.decimals().read(row, columns[k], names[k]);
    if (Double.isFinite(value)) {
      // Adding zero turns -0 into 0.
      return value + 0.0;
    }
    String text = row.text(columns[k]);
    if (Cells.isMissingNumber(text)) {
      return Double.NaN;
    }
    if (Cells.isBoolean(text)) {
      booleans.add(row);
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    throw row.fault(names[k], complaint(text, value, columns[k]));
  }

  private String complaint(String text, double value, int column) {
    String name = roles.names().get(column);
    String option = name.matches("[^,]{1,80}") ? name : Integer.toString(column + 1);
    String cure = " Fix the cell, or pass ignore=" + option;
    if (Double.isInfinite(value) || Cells.isInfinity(text)) {
      return "infinite, or beyond the range of a double." + cure + ".";
    }
    if (Cells.isError(text)) {
      return "a spreadsheet error or a formula that was never calculated, not a number."
          + cure
          + ".";
    }
    if (text.equals(Row.NESTED)) {
      return "a JSON object or array, not a number. Flatten it, or pass ignore=" + option + ".";
    }
    if (Cells.isDate(text)) {
      return "a date or time, not a number. Convert it, or pass ignore=" + option + ".";
    }
    if (text.matches("[-+(]?\\p{Sc}.*|\\(?-?\\d[\\d.,]*+ ?([%)\\p{Sc}-]|\\p{L}{1,3})")) {
      return "not a plain number: it has a unit, brackets or a trailing sign." + cure + ".";
    }
    String asLabel = labels == null ? ", label=" + option : "";
    return "not a number." + cure + asLabel + " or categorical=" + option + ".";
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
          String what = "The column " + TableException.quote(names[k]) + " has more categories";
          throw UploadLimits.exceeded(what, limit, "max-categories");
        }
      }
    }
  }

  private void report(long rows) {
    if (rows == 0) {
      throw TableException.unprocessable(
          "The file has no rows of data. If its only row is not a header, pass header=false.");
    }
    source.limits().checkShape(rows, codedColumns);
    source.decimals().report(source);
    if (draft.chunking().rows() == 0 && !incomplete.isEmpty()) {
      throw TableException.unprocessable(
          "Every row has a missing value. Pass missing=mean, or ignore the empty columns.");
    }
    if (labels != null) {
      labels.checkWanted();
    }
    if (draft.chunking().rows() == 0) {
      throw TableException.unprocessable(
          "No row has a label. Fill them in, or ignore that column.");
    }
    incomplete.report(
        source,
        missing == Missing.DROP
            ? "Rows dropped for a missing value"
            : "Rows whose missing values were filled with their column's mean");
    unlabelled.report(source, "Rows dropped for a missing label");
    unwanted.report(source, "Rows left out because their label is not in classes");
    booleans.report(source, "Cells of true or false that were read as 1 or 0");
  }
}
