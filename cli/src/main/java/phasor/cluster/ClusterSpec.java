package phasor.cluster;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What cluster to start. Each setter changes this object and returns it. */
public final class ClusterSpec {
  /** More processes than this would swamp one machine. */
  public static final int MOST_NODES = 64;

  private final Path dataDir;
  private final boolean temporary;
  private final Map<Role, Map<String, String>> settings = new EnumMap<>(Role.class);
  private final Map<Role, List<String>> jvmFlags = new EnumMap<>(Role.class);
  private final Map<String, List<String>> ownFlags = new HashMap<>();
  private final Map<Integer, Integer> replicas = new HashMap<>();
  private int defaultReplicas = 1;
  private int port;
  private boolean buildsArchives = true;
  private boolean apiOnly;
  private @Nullable Integer parties;
  private @Nullable Database database;
  private Path java = Path.of(System.getProperty("java.home"), "bin", "java");
  private Function<NodeProcess, URI> route = NodeProcess::url;

  private ClusterSpec(Path dataDir, boolean temporary) {
    this.dataDir = dataDir;
    this.temporary = temporary;
  }

  /** A cluster that keeps what it stores in this folder. */
  public static ClusterSpec in(Path dataDir) {
    return new ClusterSpec(dataDir, false);
  }

  /** A cluster in a new folder, which is deleted when the cluster closes. */
  public static ClusterSpec temporary() {
    return new ClusterSpec(
        Path.of(System.getProperty("java.io.tmpdir"), "phasor-" + UUID.randomUUID()), true);
  }

  /** The master's port. By default, and for 0, any free one. */
  public ClusterSpec port(int number) {
    port = number;
    return this;
  }

  /** How many parties. By default as many as the folder had last time, and at first 4. */
  public ClusterSpec parties(int count) {
    parties = count;
    return this;
  }

  /** How many nodes each party has. Nodes are numbered through: party-1's come first. */
  public ClusterSpec replicas(int count) {
    defaultReplicas = count;
    return this;
  }

  /** How many nodes one party has. Parties count from 1. */
  public ClusterSpec replicas(int party, int count) {
    replicas.put(party, count);
    return this;
  }

  /** A Spring setting for every process of a role. */
  public ClusterSpec set(Role role, String name, Object value) {
    settings(role).put(name, value.toString());
    return this;
  }

  /** More JVM flags for every process of a role. They win over the cluster's own. */
  public ClusterSpec addJvmFlags(Role role, String... flags) {
    jvmFlags(role).addAll(List.of(flags));
    return this;
  }

  /** JVM flags for the one process of this name. They win over its role's. */
  public ClusterSpec jvmFlagsOf(String process, String... flags) {
    ownFlags.put(process, List.of(flags));
    return this;
  }

  /**
   * For a short run on little data: the services do without the optimising compiler, and so start
   * in half the time. Nodes then use the scalar kernel, which gives the same bits.
   */
  public ClusterSpec brief() {
    for (Role role : Role.values()) {
      addJvmFlags(role, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");
      // Moving a class archive to a random address rewrites all of its pages.
      addJvmFlags(role, "-XX:+UnlockDiagnosticVMOptions", "-XX:ArchiveRelocationMode=0");
    }
    return this;
  }

  /** For one command: it does not spend half a minute on class archives that speed later starts. */
  public ClusterSpec once() {
    buildsArchives = false;
    return this;
  }

  /**
   * Services without metrics, health probes or Swagger UI, which are much of the work of starting.
   * It suits a cluster whose address only one program knows.
   */
  public ClusterSpec apiOnly() {
    apiOnly = true;
    return this;
  }

  /** The {@code java} that runs the services. By default the one that runs this code. */
  public ClusterSpec java(Path executable) {
    java = executable.toAbsolutePath();
    return this;
  }

  /** The address at which masters reach a node, such as a proxy's. Asked at each master's start. */
  public ClusterSpec route(Function<NodeProcess, URI> address) {
    route = address;
    return this;
  }

  /** A Postgres that already runs, in place of the embedded one. */
  public ClusterSpec database(Database existing) {
    database = existing;
    return this;
  }

  /** Starts the cluster, and returns once the master sees all its nodes. */
  public LocalCluster start() {
    return start(fraction -> {});
  }

  /** As {@link #start()}, telling an observer what fraction of the processes is ready. */
  public LocalCluster start(DoubleConsumer progress) {
    return LocalCluster.start(this, progress);
  }

  Path dataDir() {
    return dataDir;
  }

  boolean isTemporary() {
    return temporary;
  }

  boolean buildsArchives() {
    return buildsArchives;
  }

  /** Whether the services of an API-only cluster may be asked to save their classes. */
  boolean savesClasses() {
    return !buildsArchives;
  }

  boolean isApiOnly() {
    return apiOnly;
  }

  int port() {
    return port;
  }

  Optional<Integer> parties() {
    return Optional.ofNullable(parties);
  }

  int replicasOf(int party) {
    return replicas.getOrDefault(party, defaultReplicas);
  }

  Map<String, String> settings(Role role) {
    return settings.computeIfAbsent(role, key -> new HashMap<>());
  }

  List<String> jvmFlags(Role role) {
    return jvmFlags.computeIfAbsent(role, key -> new ArrayList<>());
  }

  List<String> ownFlags(String process) {
    return ownFlags.getOrDefault(process, List.of());
  }

  Path java() {
    return java;
  }

  URI routeTo(NodeProcess node) {
    return route.apply(node);
  }

  Optional<Database> database() {
    return Optional.ofNullable(database);
  }
}
