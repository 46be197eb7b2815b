package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import phasor.client.Dataset;
import phasor.client.Job;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import phasor.client.Training;
import phasor.client.Upload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "train",
    description = {
      "Train a model on a file, with the nodes seeing only shares.",
      "The dataset and the model stay on the master. Ctrl-C cancels the job."
    },
    footer = {
      "Examples:",
      "  phasor train examples/wdbc.csv --label diagnosis",
      "  phasor train trial.csv --label months --event died --inference",
      "  phasor train homes.xlsx --label price --categorical postcode --test later.xlsx"
    })
final class TrainCommand extends AbstractTrainingCommand {
  @Option(
      names = "--test",
      paramLabel = "FILE",
      order = 2,
      description = "Held-out rows to score the model on.")
  private @Nullable Path test;

  @Option(
      names = "--test-labels",
      paramLabel = "FILE",
      order = 13,
      description = "As --labels, for --test.")
  private @Nullable Path testLabels;

  @Option(names = "--storage", paramLabel = "WHERE", order = 39, description = Storage.HELP)
  private @Nullable Storage storage;

  @Option(
      names = "--csv",
      order = 89,
      description = "Print the table of --inference as CSV, and nothing else, on standard output.")
  private boolean csv;

  @Override
  public void run() {
    if (csv && (json || !training.inference)) {
      throw CommandException.usage("--csv prints the table of --inference, in place of --json.");
    }
    check(test != null);
    if (test == null && testLabels != null) {
      throw CommandException.usage("--test-labels goes with --test.");
    }
    if (isStored() && test == null && storage != null) {
      throw CommandException.usage(
          "--storage applies to an upload, and cannot change a stored dataset.");
    }
    Upload heldOut = test == null ? null : upload(test, testLabels);
    connected(master -> train(master, heldOut));
  }

  @Override
  boolean isLight() {
    return super.isLight() && (test == null || LocalClusterLauncher.isSmall(test));
  }

  private void train(MasterSession master, @Nullable Upload heldOut) {
    PhasorClient client = master.client();
    String profile = privacy.resolve(client);
    Storage where = storage == null ? Storage.MASTER : storage;
    Dataset dataset = dataset(master, upload -> where.apply(upload, profile));
    Regression regression = regression(dataset);
    JobRequest base = training.request(regression, dataset.id()).profile(profile);
    JobRequest request =
        heldOut == null
            ? base
            : base.testDataset(
                master.upload(where.apply(likeTraining(heldOut, dataset), profile)).id());

    Job submitted = master.start(() -> client.submit(request));
    master.keepUploads();
    Job job = master.follow(submitted.id(), "Training on shares");
    show(
        master,
        PhasorClient.path("jobs", job.id()) + "/result",
        () -> report(master, regression, dataset, job));
  }

  /** Naming the label makes the master insist on it. */
  private Upload likeTraining(Upload heldOut, Dataset dataset) {
    Upload like = reading.like(heldOut, dataset.id());
    return labelling.namesLabel() ? like : like.label(Objects.requireNonNull(dataset.label()));
  }

  private void report(MasterSession master, Regression regression, Dataset dataset, Job job) {
    Training result = master.client().result(job.id(), Training.class);
    if (csv) {
      String table = InferenceReport.csv(Objects.requireNonNull(result.inference()));
      new OutputFile().write(new ByteArrayInputStream(table.getBytes(UTF_8)), terminal);
      return;
    }
    new ModelReport(terminal, result).print(regression.title() + " of " + dataset.label());
    PrivacyReport.print(terminal, job.plan(), master.isOneMachine());
    terminal.heading("Next");
    terminal.table(
        new TextTable("ll")
            .row("Score new rows", "phasor predict FILE --model " + result.model())
            .row("Train on it again", "phasor train --dataset " + dataset.id()));
  }
}
