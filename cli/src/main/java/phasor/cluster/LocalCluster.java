package phasor.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A running cluster; {@link ClusterSpec#start} makes one. Closing it stops every process, and so
 * does the end of this JVM. A process that dies is not restarted.
 */
public final class LocalCluster implements AutoCloseable {
  private final Workspace workspace;
  private final @Nullable PostgresProcess postgres;
  private final Database database;
  private final List<NodeProcess> nodes = new CopyOnWriteArrayList<>();
  private final List<MasterProcess> masters = new CopyOnWriteArrayList<>();
  private final List<Runnable> beforeClose = new CopyOnWriteArrayList<>();
  private volatile boolean closed;

  private LocalCluster(ClusterSpec spec, DataDir dataDir) throws IOException {
    Processes processes = new Processes(dataDir.path());
    Files.deleteIfExists(dataDir.path().resolve(ClusterFile.NAME));
    processes.killOrphans();
    int port = Ports.claim(spec.port());

    int parties =
        spec.parties().orElseGet(() -> Integer.parseInt(dataDir.remember("parties", () -> "4")));
    dataDir.put("parties", Integer.toString(parties));
    int count = IntStream.rangeClosed(1, parties).map(spec::replicasOf).sum();
    workspace = new Workspace(spec, dataDir, processes, Cache.open(dataDir.path()), count);
    for (int party = 1; party <= parties; party++) {
      for (int replica = 0; replica < spec.replicasOf(party); replica++) {
        nodes.add(new NodeProcess(workspace, "node-" + (nodes.size() + 1), "party-" + party));
      }
    }
    if (spec.database().isPresent()) {
      postgres = null;
      database = spec.database().get();
    } else {
      postgres = new PostgresProcess(workspace);
      database = postgres.database();
    }
    masters.add(new MasterProcess(workspace, "master", port, database, nodes));
  }

  static LocalCluster start(ClusterSpec spec, DoubleConsumer progress) {
    LocalCluster cluster = open(spec);
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(cluster::close, "cluster-stop"));
      ClusterProcess.startAll(cluster.members(), progress);
      cluster.master().awaitNodes();
      return cluster;
    } catch (RuntimeException e) {
      cluster.close();
      throw e;
    }
  }

  private static LocalCluster open(ClusterSpec spec) {
    try {
      DataDir dataDir = DataDir.lock(spec.dataDir());
      try {
        return new LocalCluster(spec, dataDir);
      } catch (IOException | RuntimeException e) {
        dataDir.close();
        throw e;
      }
    } catch (IOException e) {
      throw new ClusterException(
          "Cannot keep data in " + spec.dataDir() + ". Choose another folder with --data-dir.", e);
    }
  }

  public Path dataDir() {
    return workspace.dataDir().path();
  }

  /** The first master. */
  public MasterProcess master() {
    return masters.get(0);
  }

  public List<NodeProcess> nodes() {
    return List.copyOf(nodes);
  }

  /** The node of this number, counted from 1 as in its name. */
  public NodeProcess node(int number) {
    return nodes.get(number - 1);
  }

  /** The embedded Postgres. */
  public PostgresProcess postgres() {
    if (postgres == null) {
      throw new IllegalStateException("This cluster was given a database, and runs none.");
    }
    return postgres;
  }

  public Database database() {
    return database;
  }

  /** Every process: masters, Postgres and nodes. */
  public List<ClusterProcess> members() {
    List<ClusterProcess> members = new ArrayList<>(masters);
    if (postgres != null) {
      members.add(postgres);
    }
    members.addAll(nodes);
    return members;
  }

  /**
   * One more node, of an old party or a new one. Start it, then {@link MasterProcess#restartWith}
   * it.
   */
  public synchronized NodeProcess addNode(String party) {
    NodeProcess node = new NodeProcess(workspace, "node-" + (nodes.size() + 1), party);
    nodes.add(node);
    return node;
  }

  /** One more master on the same database and nodes, not yet started. */
  public synchronized MasterProcess addMaster() {
    String name = "master-" + (masters.size() + 1);
    MasterProcess master = new MasterProcess(workspace, name, Ports.free(), database, nodes);
    masters.add(master);
    return master;
  }

  /** Starts one more JVM, which ends with the cluster at the latest. */
  public Process startJava(String name, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(workspace.spec().java().toString());
    command.add("-Dprocess.name=" + workspace.mark() + "/" + name);
    command.addAll(arguments);
    return workspace.processes().start(name, dataDir(), command);
  }

  /** Where all that such a process prints goes. */
  public Path logOf(String name) {
    return workspace.processes().log(name);
  }

  /** Runs an action when the cluster closes, while it still serves. */
  public void beforeClose(Runnable action) {
    beforeClose.add(action);
  }

  /** Whether closing has begun. */
  public boolean isClosed() {
    return closed;
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    boolean interrupted = Thread.interrupted();
    try (DataDir dataDir = workspace.dataDir()) {
      try {
        workspace.processes().refuseMore();
        beforeClose.forEach(Runnable::run);
        Files.deleteIfExists(dataDir.path().resolve(ClusterFile.NAME));
        stopInOrder();
      } finally {
        workspace.processes().killAll();
      }
      if (workspace.spec().isTemporary()) {
        PrivateFiles.delete(dataDir.path());
      }
    } catch (IOException e) {
      throw new ClusterException("Cannot tidy " + dataDir() + ".", e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Masters first, so that none takes a stopping node or database for a fault. */
  private void stopInOrder() {
    if (workspace.spec().isTemporary()) {
      // Nothing is worth saving. Postgres still stops in order, or it would leave shared memory.
      masters.forEach(ClusterProcess::kill);
      nodes.forEach(ClusterProcess::kill);
    }
    members().stream().filter(ClusterProcess::isAlive).forEach(ClusterProcess::thaw);
    ClusterProcess.stopAll(masters);
    ClusterProcess.stopAll(members());
  }
}
