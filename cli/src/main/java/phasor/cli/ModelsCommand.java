package phasor.cli;

import phasor.client.ModelSummary;
import phasor.client.PhasorClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "models", description = "List models, newest first; or show, export or delete one.")
final class ModelsCommand extends ClientCommand {
  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "List at most so many. Default: ${DEFAULT-VALUE}.")
  private int limit = 50;

  @Override
  public void run() {
    TextTable table = new TextTable("llll", "model", "type", "dataset", "created");
    list(
        "models",
        ModelSummary.class,
        limit,
        table,
        model ->
            table.row(model.id(), model.type(), model.dataset(), Text.time(model.createdAt())));
  }

  @Command(name = "show", description = "Print a model with all its coefficients, as JSON.")
  void showOne(@Parameters(paramLabel = "ID") String id) {
    connected(master -> terminal.json(master.client().get(PhasorClient.path("models", id))));
  }

  @Command(name = "onnx", description = "Write a model in ONNX format.")
  void onnx(@Parameters(paramLabel = "ID") String id, @Mixin OutputFile output) {
    if (json || output.isScreen(terminal)) {
      throw CommandException.usage(
          "ONNX is binary. Name a file with --output, and leave out --json.");
    }
    output.check();
    connected(master -> output.write(master.client().onnx(id), terminal));
  }

  @Command(name = "delete", description = "Delete a model.")
  void deleteOne(@Parameters(paramLabel = "ID") String id) {
    delete("models", id);
  }
}
