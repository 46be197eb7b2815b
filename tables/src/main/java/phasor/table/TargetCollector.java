package phasor.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;

/** Collects what stays at the master, the label and the side columns, and picks the rows by it. */
final class TargetCollector {
  private final UploadedFile source;
  private final @Nullable LabelCollector labels;
  private final @Nullable SideColumnCollector side;
  private final boolean dropsGaps;
  private final WarningCounter unlabelled = new WarningCounter();
  private final WarningCounter incomplete = new WarningCounter();
  private final WarningCounter unwanted = new WarningCounter();

  /**
   * @param dropsGaps whether a row with a gap here is dropped; otherwise it is refused
   */
  TargetCollector(
      UploadedFile source,
      @Nullable LabelCollector labels,
      @Nullable SideColumnCollector side,
      boolean dropsGaps) {
    this.source = source;
    this.labels = labels;
    this.side = side;
    this.dropsGaps = dropsGaps;
  }

  /** Looks at a row, and says whether it belongs in the dataset. */
  boolean accepts(Row row) {
    if (labels != null && !labels.read(row)) {
      drop(row, labels.name(), unlabelled);
      return false;
    }
    if (labels != null && !labels.isWanted()) {
      unwanted.add(row);
      return false;
    }
    String gap = side == null ? null : side.read(row);
    if (gap != null) {
      drop(row, gap, incomplete);
    }
    return gap == null;
  }

  private void drop(Row row, String column, WarningCounter dropped) {
    if (!dropsGaps && source.keepsEveryRow()) {
      throw row.fault(column, "the value is missing. Fill it in.").code("missing-value");
    }
    if (!dropsGaps) {
      throw row.fault(column, "the value is missing. Fill it in, or pass missing=drop.")
          .code("missing-value")
          .cure("missing", "drop");
    }
    dropped.add(row);
  }

  /** Keeps the row last accepted. */
  void keep(Row row) {
    if (labels != null) {
      labels.keep(row);
    }
    if (side != null) {
      side.keep(row);
    }
  }

  /**
   * Refuses a file that gave no rows, and warns of those that were dropped.
   *
   * @param gappy the rows that were dropped for a gap in a feature
   */
  void report(long rows, long kept, WarningCounter gappy) {
    if (rows == 0) {
      throw noRows(
          "The file has no rows of data. If its only row is not a header, pass header=false.");
    }
    source.decimals().report(source);
    if (kept == 0 && !(gappy.isEmpty() && incomplete.isEmpty())) {
      throw noRows(
          "Every row has a missing value. Pass missing=mean, or ignore the empty columns.");
    }
    if (labels != null) {
      labels.checkWanted();
    }
    if (kept == 0) {
      throw noRows("No row has a label. Fill them in, or ignore that column.");
    }
    gappy.report(source, "Rows dropped for a missing value");
    unlabelled.report(source, "Rows dropped for a missing label");
    incomplete.report(source, "Rows dropped for a missing weight, offset, exposure or event");
    unwanted.report(source, "Rows left out because their label is not in classes");
  }

  private static TableException noRows(String detail) {
    return TableException.unprocessable(detail).code("no-rows");
  }

  ParsedDataset.@Nullable Label label() {
    return labels == null ? null : labels.finish();
  }

  ParsedDataset.@Nullable Side side() {
    return side == null ? null : side.finish();
  }

  /** Known after {@link #side}. */
  List<String> eventValues() {
    return side == null ? List.of() : side.eventValues();
  }
}
