package phasor.table.source;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Limits on the size of a file that is read.
 *
 * @param maxSize the bytes of a file, as sent and after unpacking
 * @param maxColumns in the file, and after one-hot coding
 * @param maxCells rows times columns, zeros of a sparse file included
 * @param maxLineLength the characters in a line or record
 * @param maxCategories the different values in a categorical column or a label of words
 * @param maxWorkbookText the bytes of a workbook's table of texts, which is held in memory
 * @param maxParquetPage the bytes of one page of a Parquet file, which is unpacked in memory
 * @param spoolDir where uploads wait, encrypted; by default the JVM's temporary directory
 */
public record UploadLimits(
    long maxSize,
    int maxRows,
    int maxColumns,
    long maxCells,
    int maxLineLength,
    int maxJsonDepth,
    int maxCategories,
    long maxWorkbookText,
    long maxParquetPage,
    @Nullable Path spoolDir) {

  public static final UploadLimits DEFAULT =
      new UploadLimits(
          2L << 30,
          10_000_000,
          65_536,
          500_000_000,
          4_000_000,
          32,
          1000,
          32 << 20,
          128 << 20,
          null);

  /** The most characters in a column's name. */
  public static final int LONGEST_NAME = 1000;

  /** Titles, comments and blank rows are not data, but there cannot be endlessly many. */
  private static final int SPARE_ROWS = 1 << 20;

  /** Refuses a file of more bytes than the limit. */
  public void checkSize(long bytes) {
    if (bytes > maxSize) {
      throw exceeded("The file, unpacked, has more bytes", maxSize, "max-size");
    }
  }

  public void checkColumns(long columns) {
    if (columns > maxColumns) {
      throw exceeded("The table has more columns", maxColumns, "max-columns");
    }
  }

  public void checkShape(long rows, long columns) {
    checkColumns(columns);
    if (rows > maxRows) {
      throw exceeded("The table has more rows", maxRows, "max-rows");
    }
    if (rows * columns > maxCells) {
      throw exceeded("The table has more cells", maxCells, "max-cells");
    }
  }

  public void checkLine(long row, long characters) {
    checkShape(row - SPARE_ROWS, 0);
    if (characters > maxLineLength) {
      throw exceeded("Row " + row + " has more characters", maxLineLength, "max-line-length");
    }
  }

  public static TableException exceeded(String what, long limit, String setting) {
    return TableException.tooLarge(
        "%s than the limit of %s. Send less, or raise the master's setting phasor.upload.%s."
            .formatted(what, limit, setting));
  }
}
