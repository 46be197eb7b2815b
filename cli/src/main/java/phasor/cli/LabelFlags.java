package phasor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.client.Upload;
import picocli.CommandLine.Option;

/** What in a file is the label, and what is a category. */
final class LabelFlags {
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
      description = "Text columns to turn into one-hot columns.")
  private List<String> categorical = new ArrayList<>();

  boolean isEmpty() {
    return label == null && labels == null && classes.isEmpty() && categorical.isEmpty();
  }

  boolean choosesClasses() {
    return !classes.isEmpty();
  }

  Upload apply(Upload upload) {
    Upload labelled = label == null ? upload : upload.label(label);
    Upload chosen = classes.isEmpty() ? labelled : labelled.classes(classes);
    return categorical.isEmpty() ? chosen : chosen.categorical(categorical);
  }
}
