package phasor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import phasor.client.Job;
import phasor.client.JobRequest;
import phasor.client.Model;
import phasor.client.ModelSummary;
import phasor.client.PhasorClient;
import phasor.client.Predictions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description = {
      "Score a file with a model, on shares, and write CSV.",
      "Output row i is input row i. Columns are matched by name, and those that the model lacks are"
          + " ignored. Gaps get the training data's means. FILE is deleted from the master"
          + " afterwards."
    },
    footer = {"Example:", "  phasor predict new.csv --keep id --output scores.csv"})
final class PredictCommand extends ClientCommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The rows to score.")
  private @Nullable Path file;

  @Option(
      names = {"-m", "--model"},
      paramLabel = "ID",
      order = 1,
      description = "Default: the newest model.")
  private @Nullable String modelId;

  @Option(
      names = "--dataset",
      paramLabel = "ID",
      order = 3,
      description = "A stored dataset, in place of FILE.")
  private @Nullable String stored;

  @Option(names = "--storage", paramLabel = "WHERE", order = 39, description = Storage.HELP)
  private Storage storage = Storage.MASTER;

  @Option(
      names = "--keep",
      paramLabel = "COLUMN",
      split = ",",
      order = 2,
      description = "Columns to copy to the output, such as an id.")
  private List<String> keep = new ArrayList<>();

  @Mixin private OutputFile output;
  @Mixin private ReadFlags reading;
  @Mixin private PrivacyFlags privacy;

  @Override
  public void run() {
    privacy.check();
    output.check();
    if ((file == null) == (stored == null)) {
      throw CommandException.usage(
          "Give a FILE, or --dataset with the id of a stored one, but not both.");
    }
    if (reading.dropsRows()) {
      throw CommandException.usage(
          "--missing=drop would put the answers out of step with the file's rows. Use"
              + " --missing=mean.");
    }
    if (!keep.isEmpty() && (file == null || json)) {
      throw CommandException.usage(
          "--keep copies columns from FILE into the CSV, so it goes with neither --dataset nor"
              + " --json.");
    }
    if (file != null) {
      ReadFlags.readable(file);
    }
    connected(this::predict);
  }

  @Override
  boolean isLight() {
    return LocalClusterLauncher.isSmall(file);
  }

  private void predict(MasterSession master) {
    PhasorClient client = master.client();
    Model model = client.model(modelId == null ? newest(client) : modelId);
    String profile = privacy.resolve(client);
    List<List<String>> kept =
        file == null || keep.isEmpty()
            ? List.of()
            : KeptColumns.read(file, reading.query(model.label()), keep, model);
    String dataset =
        file == null
            ? Objects.requireNonNull(stored)
            : master.upload(storage.apply(reading.uploadToScore(file, model), profile)).id();
    JobRequest request = JobRequest.prediction(model.id(), dataset).profile(profile);
    Job job = master.follow(master.start(() -> client.submit(request)).id(), "Scoring on shares");
    String text =
        json
            ? Text.inert(client.get(PhasorClient.path("jobs", job.id()) + "/result")) + "\n"
            : PredictionCsv.of(client.result(job.id(), Predictions.class), kept);
    output.write(new ByteArrayInputStream(text.getBytes(UTF_8)), terminal);
  }

  private String newest(PhasorClient client) {
    List<ModelSummary> models = client.list("/models", ModelSummary.class, 1).items();
    if (models.isEmpty()) {
      throw new CommandException(
          ExitCode.FAILED, "There is no model yet. Make one with `phasor train`.");
    }
    ModelSummary model = models.get(0);
    terminal.note(
        "Using the newest model: %s, %s from %s."
            .formatted(model.id(), model.type(), Text.time(model.createdAt())));
    return model.id();
  }
}
