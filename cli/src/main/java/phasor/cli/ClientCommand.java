package phasor.cli;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import phasor.client.Page;
import phasor.client.PhasorClient;
import phasor.cluster.ClusterFile;
import phasor.cluster.ClusterSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A command that needs a master. */
abstract class ClientCommand implements Runnable {
  final Terminal terminal = Terminal.system();

  @Option(
      names = "--json",
      scope = ScopeType.INHERIT,
      order = 90,
      description = "Print the API's result as JSON, and nothing else, on standard output.")
  boolean json;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      order = 91,
      description = "Use the local cluster in this folder, even if PHASOR_URL is set.")
  private @Nullable Path dataDir;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      scope = ScopeType.INHERIT,
      order = 92,
      description = "How many nodes, if a cluster has to be started for this run.")
  private @Nullable Integer nodes;

  final void connected(Consumer<MasterSession> work) {
    try (MasterSession master = connect()) {
      work.accept(master);
    }
  }

  private MasterSession connect() {
    Path folder = LocalClusterLauncher.dataDir(dataDir);
    ClusterSpec spec = LocalClusterLauncher.spec(folder, nodes);
    String url = System.getenv().getOrDefault("PHASOR_URL", "").strip();
    if (dataDir == null && !url.isEmpty()) {
      return MasterSession.to(remote(url), terminal);
    }
    Optional<ClusterFile> running = ClusterFile.running(folder);
    if (running.isEmpty() && LocalClusterLauncher.chosenDir(dataDir) == null) {
      running = ClusterFile.latest();
      running.ifPresent(up -> terminal.note("Using the cluster that runs at " + up.url() + "."));
    }
    if (running.isPresent()) {
      return MasterSession.to(
          new PhasorClient(running.get().url(), running.get().token()), terminal);
    }
    if (needsLastingMaster()) {
      throw new CommandException(
          ExitCode.UNAVAILABLE,
          "No master runs, and this needs one that stays. Start `phasor up`, or set PHASOR_URL and"
              + " PHASOR_TOKEN.");
    }
    terminal.note(
        "No cluster runs, so one starts for this command, with its data in " + folder + ".");
    terminal.note("To skip this wait, leave `phasor up` running.");
    return MasterSession.starting(isLight() ? spec.brief() : spec, terminal);
  }

  /** Whether a cluster that stops with this command would be of no use. */
  boolean needsLastingMaster() {
    return false;
  }

  /** Whether the work is so little that starting a cluster would take most of the time. */
  boolean isLight() {
    return true;
  }

  private static PhasorClient remote(String url) {
    String token = System.getenv().getOrDefault("PHASOR_TOKEN", "").strip();
    if (token.isEmpty()) {
      throw CommandException.usage(
          "PHASOR_URL is set but PHASOR_TOKEN is not. Set both, or neither.");
    }
    URI address;
    try {
      address = URI.create(url);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage("PHASOR_URL must look like https://host:port.");
    }
    try {
      return new PhasorClient(address, token);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage("Check PHASOR_URL and PHASOR_TOKEN. " + e.getMessage());
    }
  }

  /** Prints what is at a path of the API as JSON if that was asked for, and else the report. */
  final void show(MasterSession master, String path, Runnable report) {
    if (json) {
      terminal.json(master.client().get(path));
    } else {
      report.run();
    }
  }

  /** Prints a list, with a row of the table for each item. */
  final <T> void list(
      String collection, Class<T> type, int limit, TextTable table, Consumer<T> row) {
    if (limit < 1) {
      throw CommandException.usage("--limit must be at least 1.");
    }
    connected(
        master -> {
          if (json) {
            Page<JsonNode> page = master.client().list("/" + collection, JsonNode.class, limit);
            terminal.json(JsonMapper.shared().writeValueAsString(page));
            return;
          }
          Page<T> page = master.client().list("/" + collection, type, limit);
          if (page.items().isEmpty()) {
            terminal.note("There are no " + collection + " yet.");
            return;
          }
          page.items().forEach(row);
          terminal.table(table);
          if (page.next() != null) {
            terminal.note("There are more. Raise --limit to see them.");
          }
        });
  }

  final void delete(String collection, String id) {
    connected(master -> master.client().delete(PhasorClient.path(collection, id)));
    terminal.note("Deleted " + id + ".");
  }
}
