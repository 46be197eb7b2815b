package phasor.cluster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The embedded Postgres. Zonky's own launcher is made for tests, and trusts every local user with
 * fsync off. This database holds keys, so only Zonky's binaries are used.
 */
public final class PostgresProcess extends ClusterProcess {
  private static final String USER = "phasor";
  private static final List<String> SETTINGS =
      List.of(
          "listen_addresses=" + Ports.HOST,
          "unix_socket_directories=",
          "fsync=on",
          "max_wal_size=2GB",
          // A failed statement and its details may quote data.
          "log_min_error_statement=panic",
          "log_error_verbosity=terse");

  /** In a user namespace root appears as nobody, and keeps its files. */
  private static final List<String> IN_NAMESPACE = List.of("unshare", "-U");

  /** Containers tend to have no such namespaces. The one capability kept opens root's folders. */
  private static final List<String> AS_NOBODY =
      List.of(
          "setpriv",
          "--reuid=65534",
          "--regid=65534",
          "--clear-groups",
          "--securebits=+no_setuid_fixup",
          "--inh-caps=+dac_override",
          "--ambient-caps=+dac_override");

  private final int port = Ports.free();

  PostgresProcess(Workspace workspace) {
    super(workspace, "postgres");
  }

  Database database() {
    return new Database(
        "jdbc:postgresql://" + Ports.HOST + ":" + port + "/postgres",
        USER,
        workspace.dataDir().token("postgres"));
  }

  @Override
  List<String> prepare() throws IOException {
    Path bin = PostgresBinaries.unpack(workspace.cache());
    List<String> user = unprivileged();
    if (!Files.isDirectory(folder())) {
      initialise(bin, user);
    }
    // The folder is locked and its orphans are dead, so whatever pid this names is not Postgres.
    Files.deleteIfExists(pidFile());

    List<String> command = new ArrayList<>();
    if (Platform.hasCommand("setsid")) {
      command.add("setsid"); // Postgres cannot ignore Ctrl-C, so it leaves the process group.
    }
    command.addAll(user);
    command.addAll(List.of(bin.resolve("postgres").toString(), "-D", folder().toString()));
    command.addAll(List.of("-p", Integer.toString(port), "--cluster_name=" + workspace.mark()));
    SETTINGS.forEach(setting -> command.add("--" + setting));
    return command;
  }

  /** The prefix that runs Postgres as someone other than root, whom it refuses. */
  private List<String> unprivileged() throws IOException {
    if (!Platform.isRoot()) {
      return List.of();
    }
    // Postgres must own its folder, so a folder stays with the way that made it.
    List<List<String>> ways = List.of(IN_NAMESPACE, AS_NOBODY);
    if (Files.exists(folder())) {
      ways = List.of(Files.getAttribute(folder(), "unix:uid").equals(0) ? IN_NAMESPACE : AS_NOBODY);
    }
    for (List<String> way : ways) {
      if (workspace
          .processes()
          .run(name(), Stream.concat(way.stream(), Stream.of("true")).toList())) {
        return way;
      }
    }
    throw new ClusterException(
        "Postgres does not run as root, and neither unshare nor setpriv can make it someone else"
            + " here. Run Phasor as another user.");
  }

  private void initialise(Path bin, List<String> user) throws IOException {
    Path draft = folder().resolveSibling("postgres.draft");
    Path password = folder().resolveSibling("postgres.password");
    PrivateFiles.delete(draft);
    PrivateFiles.write(password, database().password().getBytes(UTF_8));
    List<String> command = new ArrayList<>(user);
    command.addAll(
        List.of(
            bin.resolve("initdb").toString(),
            "--pgdata=" + draft,
            "--username=" + USER,
            "--pwfile=" + password,
            "--auth=scram-sha-256",
            "--encoding=UTF8",
            "--locale=C",
            "--no-instructions",
            "--set=cluster_name=" + workspace.mark()));
    if (workspace.spec().isTemporary()) {
      command.add("--no-sync");
    }
    try {
      if (!workspace.processes().run(name(), command)) {
        throw new ClusterException("Postgres could not create its database. See " + log() + ".");
      }
    } finally {
      Files.deleteIfExists(password);
    }
    Files.move(draft, folder(), StandardCopyOption.ATOMIC_MOVE);
  }

  private Path pidFile() {
    return folder().resolve("postmaster.pid");
  }

  /** As pg_ctl does it: the eighth line of the pid file is the server's state. */
  @Override
  boolean isReady() {
    try {
      List<String> lines = Files.readAllLines(pidFile(), ISO_8859_1);
      return lines.size() >= 8 && lines.get(7).startsWith("ready");
    } catch (IOException notYetWritten) {
      return false;
    }
  }

  @Override
  String stopSignal() {
    return "INT";
  }
}
