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
import phasor.client.PhasorException;
import phasor.client.Predictions;
import phasor.client.Upload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "predict",
    description = {
      "Score a file with a model, on shares, and write CSV.",
      "The answers are in the order of the file's rows. Columns are matched by name, and the label"
          + " may be there or not. FILE is deleted from the master afterwards."
    },
    footer = {"Example:", "  phasor predict new.csv --output scores.csv"})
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
    Upload upload = file == null ? null : reading.upload(file, null);
    connected(master -> predict(master, upload));
  }

  @Override
  boolean isLight() {
    return LocalClusterLauncher.isSmall(file);
  }

  private void predict(MasterSession master, @Nullable Upload upload) {
    PhasorClient client = master.client();
    Model model = client.model(modelId == null ? newest(client) : modelId);
    String profile = privacy.resolve(client);
    String dataset =
        upload == null
            ? Objects.requireNonNull(stored)
            : upload(master, storage.apply(upload, profile), model);
    JobRequest request = JobRequest.prediction(model.id(), dataset).profile(profile);
    Job job = master.follow(master.start(() -> client.submit(request)).id(), "Scoring on shares");
    String text =
        json
            ? Text.inert(client.get(PhasorClient.path("jobs", job.id()) + "/result")) + "\n"
            : PredictionCsv.of(client.result(job.id(), Predictions.class));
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

  /** Reads the file as the model's training data was read, without the label if it is there. */
  private String upload(MasterSession master, Upload plain, Model model) {
    List<String> categorical =
        model.inputs().stream()
            .filter(input -> !input.levels().isEmpty())
            .map(Model.Input::name)
            .toList();
    Upload upload = categorical.isEmpty() ? plain : plain.categorical(categorical);
    String label = model.label();
    if (label != null) {
      List<String> ignored = new ArrayList<>(reading.ignored());
      ignored.add(label);
      try {
        return master.upload(upload.ignore(ignored)).id();
      } catch (PhasorException e) {
        // Only the master reads the file, so its refusal is how we learn that the label is absent.
        if (!isAbout(label, e)) {
          throw e;
        }
      }
    }
    return master.upload(upload).id();
  }

  private static boolean isAbout(String column, PhasorException refusal) {
    int status = refusal.status().orElse(0);
    String start = column.substring(0, Math.min(column.length(), 20)); // A long name is cut short.
    return status == 422 && String.valueOf(refusal.getMessage()).contains("no column \"" + start);
  }
}
