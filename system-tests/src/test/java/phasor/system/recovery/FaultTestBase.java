package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import phasor.cluster.ClusterProcess;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import phasor.cluster.NodeProcess;
import phasor.cluster.Role;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.Wait;
import phasor.system.proxy.Gate;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Proxies;
import phasor.system.proxy.Request;
import phasor.system.sharesonly.StolenData;
import tools.jackson.databind.JsonNode;

/**
 * The base of tests that do harm. They take turns on one cluster behind proxies, which is mended
 * and emptied before each. It has four parties, and a fifth that is cut off unless a test wants
 * inexact roots.
 */
public abstract class FaultTestBase {
  protected static final int BLOCKS = 4;
  protected static final int WORKERS = 2;
  protected static final int MOST_QUEUED = 4;
  protected static final int PARTY_WAIT_SECONDS = 4;

  private static final Proxies PROXIES = new Proxies();
  private static final List<Gate> GATES = new CopyOnWriteArrayList<>();
  private static LocalCluster started;

  protected final LocalCluster cluster = cluster();
  protected final Api api = Api.of(cluster.master());
  protected final Plaintext table = new Plaintext(1);

  private final List<NodeProcess> inPlay = new ArrayList<>(cluster.nodes().subList(0, 4));

  private static synchronized LocalCluster cluster() {
    if (started == null) {
      started =
          ClusterSpec.temporary()
              .brief()
              .parties(5)
              .route(PROXIES::route)
              .set(Role.MASTER, "phasor.party-wait", PARTY_WAIT_SECONDS + "s")
              .set(Role.MASTER, "phasor.probe-interval", "150ms")
              .set(Role.MASTER, "phasor.jobs.workers", WORKERS)
              .set(Role.MASTER, "phasor.jobs.max-queued", MOST_QUEUED)
              .set(Role.MASTER, "phasor.jobs.heartbeat", "1s")
              .set(Role.MASTER, "phasor.jobs.checkpoint-interval", "200ms")
              .start();
    }
    return started;
  }

  @BeforeEach
  protected void mendAndEmpty() {
    everywhere(Handler.FORWARD);
    use(cluster.node(5), Handler.CUT);
    GATES.forEach(Gate::open);
    GATES.clear();
    cluster.postgres().start();
    cluster.nodes().stream().filter(node -> !node.isAlive()).forEach(ClusterProcess::start);
    cluster.master().start();
    for (JsonNode job : api.get("/jobs?limit=100").get("items")) {
      api.post("/jobs/" + job.get("id").asString() + "/cancel", null);
      api.delete("/jobs/" + job.get("id").asString());
    }
    for (JsonNode dataset : api.get("/datasets?limit=100").get("items")) {
      assertThat(api.delete("/datasets/" + dataset.get("id").asString()).status()).isEqualTo(204);
    }
    cluster.nodes().stream().filter(n -> state(n).equals("quarantined")).forEach(this::lift);
    inPlay.forEach(node -> awaitState(node, "up"));
    awaitState(cluster.node(5), "down");
  }

  /** The nodes that are not cut off from the start. */
  protected List<NodeProcess> nodes() {
    return List.copyOf(inPlay);
  }

  /** Lets the fifth party in, and gives a profile that shares among all five. */
  protected String inexactRoots() {
    inPlay.add(cluster.node(5));
    reconnect(cluster.node(5));
    return api.profile(Map.of("colluders", 2));
  }

  protected <H extends Handler> H use(NodeProcess node, H handler) {
    return PROXIES.of(node).use(handler);
  }

  protected <H extends Handler> H everywhere(H handler) {
    inPlay.forEach(node -> use(node, handler));
    return handler;
  }

  /** A gate that is opened after the test at the latest. */
  protected Gate gate(int passes) {
    Gate gate = new Gate(passes);
    GATES.add(gate);
    return gate;
  }

  /** Holds the matching requests to all nodes, after the first few. */
  protected Gate hold(int passes, Predicate<Request> matches) {
    Gate gate = gate(passes);
    everywhere(gate.onlyFor(matches));
    return gate;
  }

  /**
   * Turns one of the parties at work faulty: the first that has given so many honest answers. Which
   * party is the spare depends on earlier faults, so a test cannot pick its victim by name.
   */
  protected CompletableFuture<NodeProcess> corrupt(
      int honestAnswers, Function<NodeProcess, Handler> fault) {
    return corrupt(honestAnswers, Request::isEvaluation, fault);
  }

  /** The same, for calls other than evaluations. */
  protected CompletableFuture<NodeProcess> corrupt(
      int honestAnswers, Predicate<Request> calls, Function<NodeProcess, Handler> fault) {
    CompletableFuture<NodeProcess> victim = new CompletableFuture<>();
    for (NodeProcess node : inPlay) {
      AtomicInteger answers = new AtomicInteger();
      Handler faulty = fault.apply(node);
      Handler handler =
          (request, real) -> {
            if (answers.getAndIncrement() >= honestAnswers) {
              victim.complete(node);
            }
            return victim.getNow(null) == node ? faulty.handle(request, real) : real.send(request);
          };
      use(node, handler.onlyFor(calls));
    }
    return victim.orTimeout(3, TimeUnit.MINUTES);
  }

  protected void cutOff(NodeProcess... nodes) {
    List.of(nodes).forEach(node -> use(node, Handler.CUT));
    List.of(nodes).forEach(node -> awaitState(node, "down"));
  }

  protected void reconnect(NodeProcess... nodes) {
    List.of(nodes).forEach(node -> use(node, Handler.FORWARD));
    List.of(nodes).forEach(node -> awaitState(node, "up"));
  }

  protected NodeProcess anyBut(NodeProcess node) {
    return inPlay.get(inPlay.get(0) == node ? 1 : 0);
  }

  protected String state(NodeProcess node) {
    return api.get("/nodes")
        .get("items")
        .valueStream()
        .filter(item -> item.get("name").asString().equals(node.name()))
        .findFirst()
        .orElseThrow()
        .get("state")
        .asString();
  }

  protected void awaitState(NodeProcess node, String state) {
    Wait.until(node + " to be " + state, () -> state(node), state::equals);
  }

  protected void lift(NodeProcess node) {
    assertThat(api.delete("/nodes/" + node.name() + "/quarantine").status()).isEqualTo(204);
  }

  /** Starts a refresh, and gives its job. */
  protected String refresh(String dataset) {
    return api.post("/datasets/" + dataset + "/refresh", null).expect(202).get("id").asString();
  }

  protected void awaitJob(String job, String state) {
    Wait.until("job to be " + state, () -> api.job(job).get("state").asString(), state::equals);
  }

  /** Waits for a job that must fail, and gives the reason. */
  protected String failure(String job) {
    JsonNode ended = api.ended(job);
    assertThat(ended.get("state").asString()).as(ended::toString).isEqualTo("failed");
    return ended.get("error").get("detail").asString();
  }

  protected static String warnings(JsonNode job) {
    return job.get("warnings").toString();
  }

  protected JsonNode ledger(String dataset) {
    return api.get("/datasets/" + dataset + "/privacy");
  }

  /** The id of a dataset's one sharing. */
  protected String sharing(String dataset) {
    List<String> ids =
        sql("select id from sharing where state = 'active' and dataset_id = '" + dataset + "'");
    assertThat(ids).hasSize(1);
    return ids.get(0);
  }

  /** The node at a sharing's point. An earlier test may have listed the parties in any order. */
  protected NodeProcess nodeAt(String sharing, int point) {
    String hex =
        sql("select encode(recipe, 'hex') from sharing where id = '" + sharing + "'").get(0);
    byte[] recipe =
        StolenData.decrypt(cluster, HexFormat.of().parseHex(hex), "sharing/" + sharing + "/recipe");
    String party = Api.JSON.readTree(recipe).get("parties").get(point).asString();
    return inPlay.stream().filter(node -> node.party().equals(party)).findFirst().orElseThrow();
  }

  /** Waits until every node in play holds all the blocks of the table's sharing. */
  protected void awaitShares(String sharing) {
    for (NodeProcess node : inPlay) {
      Wait.until(node + " to get its share", () -> ShareFiles.of(node, sharing).size() == BLOCKS);
    }
  }

  protected static void awaitSwept(NodeProcess node, String sharing) {
    Wait.until(node + " to be swept", () -> !ShareFiles.sharings(node).contains(sharing));
  }

  /** The first column of a query's rows. */
  protected List<String> sql(String query) {
    try (Connection connection = Clusters.connect(cluster.database());
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      List<String> values = new ArrayList<>();
      while (rows.next()) {
        values.add(rows.getString(1));
      }
      return values;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  protected static List<String> logLines(ClusterProcess member, String job) {
    try {
      return Files.readAllLines(member.log()).stream().filter(line -> line.contains(job)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
