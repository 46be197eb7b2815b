package phasor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.client.Upload;
import picocli.CommandLine.Option;

/** What in a file is the label, and what is a category. */
final class LabelFlags {
  private final Map<String, String> side = new LinkedHashMap<>();

  @Option(
      names = {"-l", "--label"},
      paramLabel = "COLUMN",
      order = 1,
      description = "The column to predict, by name or by number from 1.")
  private @Nullable String label;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      order = 10,
      description = "The separate file of labels for an IDX or NPY file.")
  @Nullable Path labels;

  @Option(
      names = "--classes",
      paramLabel = "VALUE",
      split = ",",
      order = 11,
      description = "Keep only rows with these labels. Of two, the second is the positive one.")
  private List<String> classes = new ArrayList<>();

  @Option(
      names = "--categorical",
      paramLabel = "COLUMN",
      split = ",",
      order = 12,
      description = "Columns to turn into one-hot columns, such as codes that look like numbers.")
  private List<String> categorical = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "COLUMN",
      order = 14,
      description = "Each row's weight.")
  void weights(String column) {
    side.put("weights", column);
  }

  @Option(
      names = "--offset",
      paramLabel = "COLUMN",
      order = 15,
      description = "Added to each row's score as it is.")
  void offset(String column) {
    side.put("offset", column);
  }

  @Option(
      names = "--exposure",
      paramLabel = "COLUMN",
      order = 16,
      description = "The time or size that a count was taken over. Its logarithm is an offset.")
  void exposure(String column) {
    side.put("exposure", column);
  }

  @Option(
      names = "--event",
      paramLabel = "COLUMN",
      order = 17,
      description = "1 where the label is the time of an event, and 0 where it is censored.")
  void event(String column) {
    side.put("event", column);
  }

  boolean namesLabel() {
    return label != null;
  }

  boolean isEmpty() {
    return side.isEmpty()
        && label == null
        && labels == null
        && classes.isEmpty()
        && categorical.isEmpty();
  }

  boolean choosesClasses() {
    return !classes.isEmpty();
  }

  Upload apply(Upload upload) {
    Upload labelled = label == null ? upload : upload.label(label);
    for (Map.Entry<String, String> column : side.entrySet()) {
      labelled = labelled.with(column.getKey(), column.getValue());
    }
    Upload chosen = classes.isEmpty() ? labelled : labelled.classes(classes);
    return categorical.isEmpty() ? chosen : chosen.categorical(categorical);
  }
}
