package phasor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import phasor.client.Dataset;
import phasor.client.Job;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import phasor.client.Upload;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that makes a model of a table's features alone, as PCA and k-means do. */
abstract class AbstractUnsupervisedCommand extends ClientCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A data file, in any format that `train` reads.")
  private @Nullable Path file;

  @Option(
      names = "--dataset",
      paramLabel = "ID",
      order = 3,
      description = "A stored dataset, in place of FILE. Its label is left out.")
  private @Nullable String stored;

  @Option(
      names = "--standardize",
      order = 4,
      description = "Scale each column to deviation 1 first, so that its unit does not matter.")
  private boolean standardize;

  @Option(
      names = {"-l", "--label"},
      paramLabel = "COLUMN",
      order = 11,
      description = "A column to keep apart as the dataset's label. It plays no part here.")
  private @Nullable String label;

  @Option(
      names = "--categorical",
      paramLabel = "COLUMN",
      split = ",",
      order = 12,
      description = "Columns to turn into one-hot columns.")
  private List<String> categorical = new ArrayList<>();

  @Option(names = "--storage", paramLabel = "WHERE", order = 39, description = Storage.HELP)
  private @Nullable Storage storage;

  @Mixin private ReadFlags reading;
  @Mixin private PrivacyFlags privacy;

  /** Refuses options that cannot work, before anything is started or sent. */
  abstract void check();

  abstract JobRequest request(String dataset);

  /** Prints a finished job's result, and gives its model's id. */
  abstract String report(PhasorClient client, String job);

  /** What {@code predict} does with the model. */
  abstract String use();

  @Override
  public final void run() {
    privacy.check();
    check();
    if ((file == null) == (stored == null)) {
      throw CommandException.usage(
          "Give a FILE, or --dataset with the id of a stored one, but not both.");
    }
    if (file == null
        && !(reading.isEmpty() && label == null && categorical.isEmpty() && storage == null)) {
      throw CommandException.usage(
          "The options for reading and storing a file do not apply to a stored dataset.");
    }
    Upload upload = file == null ? null : upload(file);
    connected(master -> run(master, upload));
  }

  @Override
  final boolean isLight() {
    return LocalClusterLauncher.isSmall(file);
  }

  private Upload upload(Path content) {
    Upload plain = reading.upload(content, null);
    Upload labelled = label == null ? plain : plain.label(label);
    return categorical.isEmpty() ? labelled : labelled.categorical(categorical);
  }

  private void run(MasterSession master, @Nullable Upload upload) {
    PhasorClient client = master.client();
    String profile = privacy.resolve(client);
    Dataset dataset =
        upload == null
            ? client.dataset(Objects.requireNonNull(stored))
            : master.upload(
                Objects.requireNonNullElse(storage, Storage.MASTER).apply(upload, profile));
    JobRequest base = request(dataset.id()).profile(profile);
    JobRequest request = standardize ? base.standardize(true) : base;
    Job submitted = master.start(() -> client.submit(request));
    master.keepUploads();
    Job job = master.follow(submitted.id(), "Working on shares");
    show(
        master,
        PhasorClient.path("jobs", job.id()) + "/result",
        () -> {
          String model = report(client, job.id());
          PrivacyReport.print(terminal, job.plan(), master.isOneMachine());
          terminal.heading("Next");
          terminal.table(
              new TextTable("ll")
                  .row(use(), "phasor predict FILE --model " + model)
                  .row(
                      "Run it again",
                      "phasor "
                          + job.type()
                          + " --dataset "
                          + dataset.id()
                          + (standardize ? " --standardize" : "")
                          + repeated()));
        });
  }

  /** The options that another run cannot do without, each after a space. */
  String repeated() {
    return "";
  }
}
