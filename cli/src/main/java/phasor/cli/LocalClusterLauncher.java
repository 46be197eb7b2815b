package phasor.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import phasor.cluster.ClusterSpec;
import phasor.cluster.Installation;
import phasor.cluster.LocalCluster;

/** Starts a local cluster for a command, and shows its progress. */
final class LocalClusterLauncher {
  static final String ONE_MACHINE =
      "Here all parties run on one machine, which shows the system and protects nothing.";

  private static final long SMALL_BYTES = 200_000;

  private LocalClusterLauncher() {}

  /** Whether a file surely holds few numbers. A gzipped one may hold any amount. */
  static boolean isSmall(@Nullable Path file) {
    return file != null
        && Files.isRegularFile(file)
        && !file.toString().endsWith(".gz")
        && file.toFile().length() <= SMALL_BYTES;
  }

  /** The folder that the user has chosen, by the flag or else by the environment. */
  static @Nullable Path chosenDir(@Nullable Path flag) {
    String variable = System.getenv().getOrDefault("PHASOR_DATA_DIR", "");
    return flag != null || variable.isEmpty() ? flag : Path.of(variable);
  }

  static Path dataDir(@Nullable Path flag) {
    Path chosen = chosenDir(flag);
    return chosen == null ? Installation.userHome().resolve(".phasor") : chosen;
  }

  static ClusterSpec spec(Path dataDir, @Nullable Integer nodes) {
    ClusterSpec spec = ClusterSpec.in(dataDir);
    if (nodes == null) {
      return spec;
    }
    if (nodes < 2 || nodes > ClusterSpec.MOST_NODES) {
      throw CommandException.usage("--nodes must be from 2 to " + ClusterSpec.MOST_NODES + ".");
    }
    return spec.parties(nodes);
  }

  static LocalCluster start(ClusterSpec spec, Terminal terminal) {
    try (Progress progress = terminal.progress("Starting Postgres, master and nodes")) {
      return spec.start(progress::show);
    }
  }
}
