package phasor.cli;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import phasor.cluster.ClusterFile;
import phasor.cluster.ClusterProcess;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "up",
    description = {
      "Run a cluster on this machine until Ctrl-C.",
      "Postgres, the master and each node are processes of their own, on loopback. Once all are"
          + " ready, DIR/cluster.json holds the address and the token. All that is stored is there"
          + " again at the next start."
    })
final class UpCommand implements Runnable {
  private final Terminal terminal = Terminal.system();

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The master's port, or 0 for any free one. Default: ${DEFAULT-VALUE}.")
  private int port = 8080;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "How many nodes, each a party. Default: as many as last time, at first 4.")
  private @Nullable Integer nodes;

  @Option(
      names = "--data-dir",
      paramLabel = "DIR",
      description = "Where data, secrets and logs go. Default: PHASOR_DATA_DIR, or ~/.phasor.")
  private @Nullable Path dataDir;

  @Override
  public void run() {
    if (port < 0 || port > 65_535) {
      throw CommandException.usage("--port must be from 0 to 65535.");
    }
    ClusterSpec spec =
        LocalClusterLauncher.spec(LocalClusterLauncher.dataDir(dataDir), nodes).port(port);
    try (LocalCluster cluster = LocalClusterLauncher.start(spec, terminal)) {
      cluster.beforeClose(() -> terminal.note("Stopping…"));
      cluster.members().forEach(member -> watch(member, cluster));
      announce(cluster);
      ClusterFile.publish(cluster);
      new CompletableFuture<Void>().join();
    }
  }

  private void watch(ClusterProcess member, LocalCluster cluster) {
    member
        .onExit()
        .thenAccept(
            status -> {
              if (!cluster.isClosed()) {
                terminal.warn(
                    "%s (pid %d) died with status %d, and is not restarted. Its log is %s."
                        .formatted(member.name(), member.pid(), status, member.log()));
              }
            });
  }

  private void announce(LocalCluster cluster) {
    String url = cluster.master().url().toString();
    terminal.heading("Phasor is up, with " + Text.count(cluster.nodes().size(), "node"));
    terminal.line("  Console      " + url + "/#token=" + cluster.master().token());
    terminal.line("  Swagger UI   " + url + "/swagger-ui.html");
    terminal.line("  Data, logs   " + cluster.dataDir());
    terminal.line("");
    terminal.paragraph("The console's link signs you in, so keep it to yourself.");
    terminal.paragraph(LocalClusterLauncher.ONE_MACHINE);
    terminal.paragraph(
        "Try `phasor train FILE --label COLUMN` in another terminal. Ctrl-C stops everything.");
  }
}
