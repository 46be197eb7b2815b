package phasor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.client.Upload;
import picocli.CommandLine.Mixin;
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

  @Mixin private FormatFlags format = new FormatFlags();

  boolean isEmpty() {
    return ignore.isEmpty() && query.isEmpty() && format.options().isEmpty();
  }

  boolean dropsRows() {
    return "drop".equalsIgnoreCase(query.get("missing"));
  }

  List<String> ignored() {
    return ignore;
  }

  Upload upload(Path file, @Nullable Path labels) {
    Upload upload = Upload.of(readable(file));
    Map<String, String> options = new LinkedHashMap<>(query);
    options.putAll(format.options());
    for (Map.Entry<String, String> option : options.entrySet()) {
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
