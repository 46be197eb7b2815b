package phasor.table;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.table.source.ColumnNaming;
import phasor.table.source.SideColumn;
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
    ReadingRules rules,
    SpooledMatrix values,
    List<ColumnStatistics> statistics,
    @Nullable Label label,
    @Nullable Side side,
    @Nullable List<Integer> image,
    Changes changes,
    List<String> warnings) {

  /** The label column. If {@code numeric} its values are the numbers, else positions in classes. */
  public record Label(
      String name,
      @Nullable List<String> classes,
      boolean numeric,
      SpooledMatrix values,
      FileRows fileRows) {
    @Override
    public String toString() {
      return "Label";
    }
  }

  /** The side columns, in the order of their roles. An event is 0 or 1. */
  public record Side(Map<SideColumn, String> names, SpooledMatrix values) {
    @Override
    public String toString() {
      return "Side";
    }
  }

  /**
   * How the rows differ from the file's. It is stored, so that a prediction can warn of it.
   *
   * @param filled the columns in which gaps were filled
   */
  public record Changes(List<String> filled, long droppedRows) {
    @Override
    public String toString() {
      return "Changes";
    }
  }

  @Override
  public String toString() {
    return "ParsedDataset";
  }
}
