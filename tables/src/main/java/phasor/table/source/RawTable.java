package phasor.table.source;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What every format is read into: named columns, and the data rows that are still to come.
 *
 * @param unnamed columns that hold no data of their own, such as an index
 * @param label the column that is the label unless the options say otherwise
 * @param image the height and width of a row, if rows are pictures
 * @param categorical columns that the file itself declares to be categories
 */
public record RawTable(
    List<String> names,
    ColumnNaming naming,
    Set<Integer> unnamed,
    @Nullable Integer label,
    @Nullable List<Integer> image,
    Set<Integer> categorical,
    RowReader rows) {
  /** The name of a label that a format holds apart from the other columns. */
  public static final String LABEL = "label";

  public RawTable(
      List<String> names,
      ColumnNaming naming,
      Set<Integer> unnamed,
      @Nullable Integer label,
      @Nullable List<Integer> image,
      RowReader rows) {
    this(names, naming, unnamed, label, image, Set.of(), rows);
  }

  public RawTable(List<String> names, ColumnNaming naming, Set<Integer> unnamed, RowReader rows) {
    this(names, naming, unnamed, null, null, rows);
  }

  /** The names x1, x2… or x0, x1… for columns that have only numbers. */
  public static List<String> numbered(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(number -> "x" + number).toList();
  }

  @Override
  public String toString() {
    return "Grid";
  }
}
