package phasor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.client.Model;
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
      names = "--no-auto",
      order = 19,
      description =
          "Refuse text and gaps. By default text becomes categories, gaps are filled, and ids,"
              + " dates and free text are left out.")
  private boolean strict;

  @Option(names = "--auto", order = 19, description = "Undoes --no-auto.")
  private boolean auto;

  @Option(
      names = "--missing",
      paramLabel = "HOW",
      order = 21,
      description = "For an empty cell: fill in the mean (default), drop the row, or refuse.")
  void missing(String policy) {
    query.put("missing", policy);
  }

  @Option(
      names = "--na",
      paramLabel = "TEXT",
      order = 21,
      description =
          "The texts that stand for a gap, with commas between. Default: NA, N/A, ? and the like.")
  void na(String texts) {
    query.merge("na", texts, (earlier, more) -> earlier + "," + more);
  }

  @Mixin private FormatFlags format = new FormatFlags();

  boolean isEmpty() {
    return ignore.isEmpty() && query.isEmpty() && format.options().isEmpty() && !strict;
  }

  boolean dropsRows() {
    return "drop".equalsIgnoreCase(query.get("missing"));
  }

  /** These flags, and a label to leave out, as the query of an upload. */
  Map<String, String[]> query(@Nullable String label) {
    Map<String, String[]> all = new LinkedHashMap<>();
    options().forEach((name, value) -> all.put(name, new String[] {value}));
    // A lone value would be split at its commas.
    all.put(
        "ignore",
        Stream.concat(ignored(label).stream(), ignored(label).stream()).toArray(String[]::new));
    return all;
  }

  /** The upload of a file to score, whose label is left out if it has one. */
  Upload uploadToScore(Path file, Model model) {
    return like(upload(file, null), model.id()).ignore(ignored(model.label()));
  }

  /** The upload, read like this dataset or model. That fills gaps, unless told otherwise. */
  Upload like(Upload upload, String id) {
    boolean refuses = strict && !auto && !query.containsKey("missing");
    return (refuses ? upload.missing("refuse") : upload).like(id);
  }

  private Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>(query);
    options.putAll(format.options());
    return options;
  }

  private List<String> ignored(@Nullable String label) {
    return Stream.concat(ignore.stream(), Stream.ofNullable(label)).toList();
  }

  Upload upload(Path file, @Nullable Path labels) {
    Upload upload = Upload.of(readable(file));
    upload = strict && !auto ? upload : upload.auto();
    for (Map.Entry<String, String> option : options().entrySet()) {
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
