package phasor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.client.Upload;
import picocli.CommandLine.Option;

/** How to read a file, where the master's own guess is not enough. */
final class ReadFlags {
  private final Map<String, String> query = new LinkedHashMap<>();

  @Option(
      names = "--ignore",
      paramLabel = "COLUMN",
      split = ",",
      order = 20,
      description = "Columns to leave out, such as an id.")
  private List<String> ignore = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "HOW",
      order = 21,
      description = "For an empty cell: refuse (default), drop the row, or fill in the mean.")
  void missing(String policy) {
    query.put("missing", policy);
  }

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

  boolean isEmpty() {
    return ignore.isEmpty() && query.isEmpty();
  }

  boolean dropsRows() {
    return "drop".equalsIgnoreCase(query.get("missing"));
  }

  List<String> ignored() {
    return ignore;
  }

  Upload upload(Path file, @Nullable Path labels) {
    Upload upload = Upload.of(readable(file));
    for (Map.Entry<String, String> option : query.entrySet()) {
      upload = upload.with(option.getKey(), option.getValue());
    }
    upload = ignore.isEmpty() ? upload : upload.ignore(ignore);
    return labels == null ? upload : upload.labels(readable(labels));
  }

  /** Found out before a cluster is started for nothing. */
  static Path readable(Path file) {
    if (!Files.exists(file)) {
      throw CommandException.usage("There is no file " + file + ".");
    }
    if (!Files.isRegularFile(file)) {
      throw CommandException.usage(file + " is a folder or a pipe. Give an ordinary file.");
    }
    if (!Files.isReadable(file)) {
      throw CommandException.usage("You may not read " + file + ".");
    }
    return file;
  }
}
