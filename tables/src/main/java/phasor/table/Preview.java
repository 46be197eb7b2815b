package phasor.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import phasor.table.format.TableLocator;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;

/** A file's columns as its first rows show them, for choosing a label and other options. */
public record Preview(String format, List<PreviewColumn> columns, List<String> warnings) {
  /** A column. Its kind is "number" or "text". */
  public record PreviewColumn(String name, String kind) {}

  static Preview of(String format, RawTable table, UploadedFile source) throws IOException {
    List<Row> sample = new ArrayList<>();
    TableLocator.sample(table.rows(), sample, new WarningCounter());
    List<String> names = ColumnRoles.names(table);
    List<PreviewColumn> columns =
        IntStream.range(0, names.size())
            .filter(j -> !table.unnamed().contains(j))
            .mapToObj(j -> new PreviewColumn(names.get(j), hasText(sample, j) ? "text" : "number"))
            .toList();
    return new Preview(format, columns, source.warnings());
  }

  private static boolean hasText(List<Row> sample, int column) {
    return sample.stream()
        .anyMatch(row -> row.isWord(column) && !Cells.isBoolean(row.text(column)));
  }

  @Override
  public String toString() {
    return "Preview";
  }
}
