package phasor.cli;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import phasor.client.Dataset;
import phasor.client.Upload;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that describes a training job, to plan it or to run it. */
abstract class AbstractTrainingCommand extends ClientCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "CSV, TSV, Excel, Parquet, ARFF, JSON, LIBSVM, NPY or IDX, gzipped or not.")
  private @Nullable Path file;

  @Option(
      names = "--dataset",
      paramLabel = "ID",
      order = 3,
      description = "A stored dataset, in place of FILE.")
  private @Nullable String stored;

  @Mixin LabelFlags labelling;
  @Mixin ReadFlags reading;
  @Mixin PrivacyFlags privacy;
  @Mixin TrainingFlags training;

  /** Refuses a command line that cannot work, before anything is started or sent. */
  final void check(boolean readsAnotherFile) {
    privacy.check();
    if ((file == null) == (stored == null)) {
      throw CommandException.usage(
          "Give a FILE, or --dataset with the id of a stored one, but not both.");
    }
    if (file != null) {
      upload(file, labelling.labels);
    } else if (!readsAnotherFile && !(labelling.isEmpty() && reading.isEmpty())) {
      throw CommandException.usage(
          "--label and the other options for reading a file do not apply to a stored dataset.");
    }
  }

  @Override
  boolean isLight() {
    return LocalClusterLauncher.isSmall(file) && !training.mayRunLong();
  }

  final boolean isStored() {
    return stored != null;
  }

  final Upload upload(Path content, @Nullable Path labels) {
    return labelling.apply(reading.upload(content, labels));
  }

  final Dataset dataset(MasterSession master, UnaryOperator<Upload> storage) {
    Dataset dataset =
        file == null
            ? master.client().dataset(Objects.requireNonNull(stored))
            : master.upload(storage.apply(upload(file, labelling.labels)));
    if (dataset.label() == null) {
      throw CommandException.usage(
          dataset.title() + " has no label. Name the column to predict with --label.");
    }
    return dataset;
  }

  final Regression regression(Dataset dataset) {
    if (training.type != null) {
      return training.type;
    }
    if (labelling.choosesClasses()) {
      return Regression.LOGISTIC;
    }
    Regression chosen = Regression.suggestedFor(dataset);
    boolean classes = chosen.equals(Regression.LOGISTIC);
    boolean guessed = classes || chosen.equals(Regression.LINEAR);
    if (guessed && dataset.classes().size() > 2 && Regression.areNumbers(dataset.classes())) {
      terminal.note(
          "The label has %d whole values, taken as %s. If that is wrong, pass --type %s, or --type poisson for counts."
              .formatted(
                  dataset.classes().size(),
                  classes ? "classes" : "a quantity",
                  classes ? Regression.LINEAR : Regression.LOGISTIC));
    }
    return chosen;
  }
}
