package phasor.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import phasor.client.Dataset;
import phasor.client.Job;
import phasor.client.PhasorClient;
import phasor.client.Upload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "datasets",
    description = "List datasets; or upload, inspect, refresh, fetch or delete one.")
final class DatasetsCommand extends ClientCommand {
  private static final int COLUMNS_SHOWN = 40;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "List at most so many. Default: ${DEFAULT-VALUE}.")
  private int limit = 50;

  @Override
  public void run() {
    TextTable table =
        new TextTable("llrrll", "dataset", "name", "rows", "features", "label", "storage");
    list(
        "datasets",
        Dataset.class,
        limit,
        table,
        dataset ->
            table.row(
                dataset.id(),
                Objects.toString(dataset.name(), ""),
                Text.count(dataset.rows()),
                Text.count(dataset.features()),
                Objects.toString(dataset.label(), ""),
                storage(dataset)));
  }

  private static String storage(Dataset dataset) {
    return dataset.storage() + (dataset.state().equals("lost") ? ", lost" : "");
  }

  @Command(name = "upload", description = "Store a file as a dataset, and print its id.")
  void upload(
      @Parameters(paramLabel = "FILE") Path file,
      @Option(
              names = "--name",
              paramLabel = "NAME",
              order = 2,
              description = "Default: the file's name.")
          @Nullable String name,
      @Option(
              names = "--storage",
              paramLabel = "WHERE",
              order = 39,
              defaultValue = "master",
              description = Storage.HELP)
          Storage storage,
      @Option(
              names = "--like",
              paramLabel = "ID",
              order = 3,
              description = "Use this dataset's or model's columns, levels and fill values.")
          @Nullable String like,
      @Mixin LabelFlags labelling,
      @Mixin ReadFlags reading,
      @Mixin PrivacyFlags privacy) {
    privacy.check();
    if (storage == Storage.MASTER && !privacy.isEmpty()) {
      throw CommandException.usage(
          "At upload a profile applies only with --storage shares-only. Else each job has its"
              + " own.");
    }
    Upload read = labelling.apply(reading.upload(file, labelling.labels));
    Upload named = name == null ? read : read.name(name);
    Upload upload = like == null ? named : reading.like(named, like);
    connected(
        master -> {
          String id = master.upload(storage.apply(upload, privacy.resolve(master.client()))).id();
          master.keepUploads();
          show(master, path(id), () -> terminal.line(id));
        });
  }

  @Command(name = "show", description = "Show a dataset's columns and warnings.")
  void showOne(@Parameters(paramLabel = "ID") String id) {
    connected(master -> show(master, path(id), () -> report(master.client().dataset(id))));
  }

  private void report(Dataset dataset) {
    terminal.heading(dataset.title());
    TextTable facts =
        new TextTable("ll")
            .row("Rows", Text.count(dataset.rows()))
            .row("Storage", storage(dataset));
    if (dataset.label() != null) {
      facts.row("Label", dataset.label());
    }
    if (!dataset.classes().isEmpty()) {
      facts.row("Classes", String.join(", ", dataset.classes()));
    }
    terminal.table(facts);
    dataset.warnings().forEach(warning -> terminal.paragraph("Warning: " + warning));

    terminal.heading(Text.count(dataset.features(), "feature"));
    TextTable columns = new TextTable("lrrr", "", "from", "to", "mean");
    for (Dataset.Column column : dataset.columns().stream().limit(COLUMNS_SHOWN).toList()) {
      columns.row(
          column.name(),
          Text.number(column.min()),
          Text.number(column.max()),
          Text.number(column.mean()));
    }
    terminal.table(columns);
    if (dataset.features() > COLUMNS_SHOWN) {
      terminal.paragraph("… --json lists them all.");
    }
  }

  @Command(
      name = "ledger",
      aliases = "privacy",
      description = "Show all that a dataset has leaked so far.")
  void ledger(@Parameters(paramLabel = "ID") String id) {
    connected(master -> ledger(master, id));
  }

  private void ledger(MasterSession master, String id) {
    show(
        master,
        path(id) + "/privacy",
        () -> PrivacyReport.print(terminal, master.client().ledger(id)));
  }

  @Command(
      name = "refresh",
      description = {
        "Re-randomise the shares of a shares-only dataset.",
        "A share stolen before then does not combine with one stolen after. It does not help"
            + " against a party that is still compromised."
      })
  void refresh(@Parameters(paramLabel = "ID") String id) {
    connected(
        master -> {
          Job job = master.start(() -> master.client().refresh(id));
          master.follow(job.id(), "Refreshing the shares");
          ledger(master, id);
        });
  }

  @Command(
      name = "content",
      description = "Write a dataset as CSV. A shares-only one is recovered from the parties.")
  void content(@Parameters(paramLabel = "ID") String id, @Mixin OutputFile output) {
    if (json) {
      throw CommandException.usage("A dataset's content is CSV. Leave out --json.");
    }
    output.check();
    connected(master -> output.write(master.client().content(id), terminal));
  }

  @Command(name = "delete", description = "Delete a dataset, and its shares on every node.")
  void deleteOne(@Parameters(paramLabel = "ID") String id) {
    delete("datasets", id);
  }

  private static String path(String id) {
    return PhasorClient.path("datasets", id);
  }

  /** An upload or a refresh may be of any size. */
  @Override
  boolean isLight() {
    return false;
  }
}
