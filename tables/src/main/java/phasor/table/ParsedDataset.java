package phasor.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.table.source.ColumnNaming;
import phasor.table.spool.SpooledMatrix;

/**
 * A file's features, labels and warnings, once it has been read. Its matrices can be read until the
 * upload is closed.
 *
 * @param image the height and width of a row, if the file says that rows are pictures
 * @param warnings whatever was guessed or dropped
 */
public record ParsedDataset(
    String format,
    List<Feature> features,
    ColumnNaming naming,
    SpooledMatrix values,
    List<ColumnStatistics> statistics,
    @Nullable Label label,
    @Nullable List<Integer> image,
    List<String> warnings) {

  /** The label column. If {@code numeric} its values are the numbers, else positions in classes. */
  public record Label(
      String name, @Nullable List<String> classes, boolean numeric, SpooledMatrix values) {
    @Override
    public String toString() {
      return "Label";
    }
  }

  @Override
  public String toString() {
    return "Ingested";
  }
}
