package phasor.table.source;

/** Counts things of one kind that were dropped or changed, for a single warning. */
public final class WarningCounter {
  private long count;
  private long firstRow;

  public void add(Row row) {
    add(row.number(), 1);
  }

  public void add(long row, long times) {
    if (count == 0) {
      firstRow = row;
    }
    count += times;
  }

  public boolean isEmpty() {
    return count == 0;
  }

  /** Warns, if anything was counted: "{what}: 3, the first in row 17." */
  public void report(UploadedFile source, String what) {
    if (count > 0) {
      String place = count == 1 ? "in row " : "the first in row ";
      source.warn(what + ": " + count + ", " + place + firstRow + ".");
    }
  }
}
