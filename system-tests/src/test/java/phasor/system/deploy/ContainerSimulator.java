package phasor.system.deploy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import phasor.cli.credentials.CredentialsCommand;
import phasor.cluster.Database;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import phasor.system.Wait;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

/**
 * Stands in for a container engine. Each container is the real jar under its image's command and
 * environment, on a loopback address of its own, with folders for its volumes and a hosts file for
 * DNS. Only its address, its paths and its database differ from a deployment, and to start sooner
 * it runs on the serial collector, with no optimising compiler and no bytecode verifier.
 */
final class ContainerSimulator implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private final Path root;
  private final Path hosts;
  private final String network = "127." + (1 + new Random().nextInt(250)) + ".0.";
  private final List<String> records = new ArrayList<>();
  private final List<CommandRun> runs = new ArrayList<>();
  private int addresses;

  /** A container that was started. */
  record Running(Container container, String address, CommandRun run, Map<String, Path> paths) {
    /** The same, but for a variable that its next start gets. */
    Running with(String variable, Object value) {
      return new Running(container.with(variable, value), address, run, paths);
    }

    void awaitReady() {
      // Until the log says so, each check would only take time from the start.
      Wait.until(
          container.name() + " to start",
          () -> !run.process().isAlive() || run.out().contains("Application in "));
      assertThat(run.process().isAlive()).as(() -> run.out() + run.err()).isTrue();
      run.runsUntil(container.name() + " to be ready", this::isReady);
    }

    boolean isReady() {
      if (container.probe() != null) {
        return TlsClient.plainStatus(URI.create("http://" + address + ":" + container.probe()))
            == 200;
      }
      List<String> check = translated(container.image().healthCheck(), paths);
      Map<String, String> environment = environment(container, address, paths);
      return new CommandRun(Clusters.ROOT, environment, check).end().process().exitValue() == 0;
    }

    /** The sum of a Prometheus metric's series, read at the management port. */
    double metric(String name) {
      return metrics()
          .lines()
          .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
          .reduce(Double::sum)
          .orElseThrow();
    }

    String metrics() {
      return new Api("http://" + address + ":9090", "")
          .call("GET", "/actuator/prometheus", null)
          .text();
    }

    /** Its log so far, but for a line that is half written. */
    List<JsonNode> log() {
      String text = run.out();
      return text.substring(0, text.lastIndexOf('\n') + 1).lines().map(Api.JSON::readTree).toList();
    }

    void awaitLogged(String words) {
      Wait.until(container.name() + " to log " + words, () -> run.out().contains(words));
    }

    /** The fingerprint that a node logs at its start. */
    String studyKey() {
      Matcher logged = Pattern.compile("study key is ([0-9a-f-]+)").matcher(run.out());
      assertThat(logged.find()).isTrue();
      return logged.group(1);
    }

    void kill() {
      run.process().destroyForcibly();
      run.end();
    }
  }

  ContainerSimulator(Path root) throws IOException {
    this.root = root;
    hosts = Files.createFile(root.resolve("hosts"));
  }

  /** Runs {@code phasor credentials}. */
  static Path credentials(Path folder, String... options) {
    String[] arguments =
        Stream.concat(Stream.of(options), Stream.of(folder.toString())).toArray(String[]::new);
    CommandLine command = new CommandLine(new CredentialsCommand());
    assertThat(command.setOut(new PrintWriter(Writer.nullWriter())).execute(arguments)).isZero();
    return folder;
  }

  /** Points a master at a new database, whose owner has the password that Postgres was given. */
  static Container withDatabase(Container master, Path passwordFile)
      throws IOException, SQLException {
    assertThat(master.environment().get("SPRING_DATASOURCE_URL"))
        .isEqualTo("jdbc:postgresql://postgres:5432/phasor");
    Database server = Clusters.shared().database();
    String name = "site_" + UUID.randomUUID().toString().replace("-", "");
    String password = Files.readString(passwordFile).strip();
    try (Connection connection = Clusters.connect(server);
        Statement statement = connection.createStatement()) {
      statement.execute("create role " + name + " login createdb password '" + password + "'");
      statement.execute("create database " + name + " owner " + name);
    }
    return master
        .with("SPRING_DATASOURCE_URL", server.jdbcUrl().replaceFirst("[^/]*$", name))
        .with("SPRING_DATASOURCE_USERNAME", name);
  }

  /** An unused address, at which the deployment's own ports are free. */
  String newAddress() {
    String address = network + ++addresses;
    for (int port : new int[] {8080, 8443, 9090}) {
      try {
        new ServerSocket(port, 1, InetAddress.getByName(address)).close();
      } catch (IOException e) {
        abort("This test listens on " + address + ":" + port + ", and cannot: " + e.getMessage());
      }
    }
    return address;
  }

  void publish(String name, String address) throws IOException {
    records.add(address + " " + name);
    writeHosts();
  }

  void withdraw(String address) throws IOException {
    records.removeIf(record -> record.startsWith(address + " "));
    writeHosts();
  }

  private void writeHosts() throws IOException {
    String text = records.stream().collect(joining("\n", "127.0.0.1 localhost\n", "\n"));
    Path draft = Files.writeString(root.resolve("hosts.new"), text);
    Files.move(draft, hosts, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Starts a container at a new address, which its name then resolves to. */
  Running start(Container container) throws IOException {
    String address = newAddress();
    publish(container.name(), address);
    return start(container, address);
  }

  /** Starts a container with empty volumes. */
  Running start(Container container, String address) throws IOException {
    Path home = Files.createTempDirectory(root, container.name());
    Map<String, Path> paths = new HashMap<>(container.image().files());
    paths.putAll(container.given());
    for (String volume : container.empty()) {
      paths.put(volume, Files.createTempDirectory(home, "volume"));
    }
    // The root file system is read-only, so whatever the service writes to must be a volume.
    assertThat(paths).containsKey("/tmp");
    List<String> command = new ArrayList<>(translated(container.image().entrypoint(), paths));
    assertThat(command.remove(0)).isEqualTo("java");
    command.addAll(
        0,
        List.of(
            JAVA,
            "-XX:MaxRAM=2g",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-PrintWarnings",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-BytecodeVerificationRemote",
            "-Djava.io.tmpdir=" + paths.get("/tmp"),
            "-Djdk.net.hosts.file=" + hosts));
    CommandRun run = new CommandRun(home, environment(container, address, paths), command);
    runs.add(run);
    return new Running(container, address, run, paths);
  }

  /** Starts a container that has ended again, with its volumes, at this address. */
  Running restart(Running ended, String address) throws IOException {
    Container old = ended.container();
    return start(
        new Container(
            old.name(), old.image(), old.environment(), ended.paths(), List.of(), old.probe()),
        address);
  }

  /** The file that stands in for DNS. */
  Path hosts() {
    return hosts;
  }

  private static Map<String, String> environment(
      Container container, String address, Map<String, Path> paths) {
    Map<String, String> environment = new HashMap<>(container.image().environment());
    environment.putAll(container.environment());
    environment.replaceAll((variable, value) -> translated(value, paths));
    environment.put("SERVER_ADDRESS", address);
    if (environment.containsKey("MANAGEMENT_SERVER_PORT")) {
      environment.put("MANAGEMENT_SERVER_ADDRESS", address);
    }
    return environment;
  }

  private static List<String> translated(List<String> words, Map<String, Path> paths) {
    return words.stream().map(word -> translated(word, paths)).toList();
  }

  private static String translated(String word, Map<String, Path> paths) {
    if (word.startsWith("@")) {
      return "@" + translated(word.substring(1), paths);
    }
    if (!word.startsWith("/")) {
      return word;
    }
    return paths.keySet().stream()
        .filter(path -> Path.of(word).startsWith(path))
        .map(path -> paths.get(path) + word.substring(path.length()))
        .findFirst()
        .orElseThrow(() -> new AssertionError(word + " is neither in the image nor on a volume."));
  }

  @Override
  public void close() {
    runs.forEach(run -> run.process().destroyForcibly());
    runs.forEach(CommandRun::end);
  }
}
