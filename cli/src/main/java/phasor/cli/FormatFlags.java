package phasor.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** A file's format and layout, where its content does not tell them. */
final class FormatFlags {
  private final Map<String, String> query = new LinkedHashMap<>();

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 22,
      description =
          "The file's format. This and the next six are told from the content by default.")
  void format(String name) {
    query.put("format", name);
  }

  @Option(
      names = "--delimiter",
      paramLabel = "NAME",
      order = 23,
      description = "comma, semicolon, tab…")
  void delimiter(String name) {
    query.put("delimiter", name);
  }

  @Option(names = "--decimal", paramLabel = "MARK", order = 24, description = "point or comma.")
  void decimal(String mark) {
    query.put("decimal", mark);
  }

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 25,
      description = "Such as windows-1252.")
  void encoding(String name) {
    query.put("encoding", name);
  }

  @Option(
      names = "--header",
      paramLabel = "true|false",
      order = 26,
      description = "Whether the first row names the columns.")
  void header(String present) {
    query.put("header", present);
  }

  @Option(names = "--sheet", paramLabel = "NAME", order = 27, description = "A workbook's sheet.")
  void sheet(String name) {
    query.put("sheet", name);
  }

  @Option(names = "--skip", paramLabel = "N", order = 28, description = "Lines to skip at the top.")
  void skip(int lines) {
    query.put("skip", Integer.toString(lines));
  }

  /** By the names that an upload's query has for them. */
  Map<String, String> options() {
    return query;
  }
}
