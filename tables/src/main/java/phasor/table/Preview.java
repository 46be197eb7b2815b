package phasor.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import phasor.table.source.RawTable;
import phasor.table.source.UploadedFile;

/** A file's columns, for choosing a label and other options. */
public record Preview(String format, List<PreviewColumn> columns, List<String> warnings) {
  private static final int FIRST_ROWS = 100;

  /**
   * A column.
   *
   * @param kind "number", or "text" if any cell is
   * @param number its place in the file, from 1
   * @param holds what it holds, for people
   * @param use what auto makes of it: "number", "categorical" or "ignore"
   */
  public record PreviewColumn(String name, String kind, int number, String holds, String use) {}

  /** With auto it reads the whole file, so that it shows what an upload would choose. */
  static Preview of(String format, RawTable table, UploadedFile source) throws IOException {
    List<String> names = ColumnRoles.names(table);
    List<Integer> shown =
        IntStream.range(0, names.size()).filter(j -> !table.unnamed().contains(j)).boxed().toList();
    long rows = source.options().auto() ? Long.MAX_VALUE : FIRST_ROWS;
    TableSurvey survey =
        new TableSurvey(source, names, shown).look(table.rows(), rows, row -> true);
    if (survey.rows() < FIRST_ROWS) {
      survey.requireWhole();
    }
    List<PreviewColumn> columns =
        shown.stream()
            .map(j -> column(names.get(j), j, survey.profile(j), table.categorical().contains(j)))
            .toList();
    return new Preview(format, columns, source.warnings());
  }

  private static PreviewColumn column(String name, int j, ColumnProfile profile, boolean declared) {
    ColumnKind kind = declared ? ColumnKind.CATEGORIES : profile.kind();
    String kept = kind == ColumnKind.CATEGORIES ? "categorical" : "number";
    return new PreviewColumn(
        name,
        profile.wordCells() > 0 ? "text" : "number",
        j + 1,
        kind.description(),
        kind.isLeftOut() ? "ignore" : kept);
  }

  @Override
  public String toString() {
    return "Preview";
  }
}
