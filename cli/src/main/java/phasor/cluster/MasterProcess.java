package phasor.cluster;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** A master. */
public final class MasterProcess extends ServiceProcess {
  private final Database database;
  private volatile List<NodeProcess> nodes;

  MasterProcess(
      Workspace workspace, String name, int port, Database database, List<NodeProcess> nodes) {
    super(workspace, name, Role.MASTER, port);
    this.database = database;
    this.nodes = List.copyOf(nodes);
  }

  @Override
  public String token() {
    return workspace.dataDir().token("api");
  }

  /** Restarts with these nodes. Their parties are listed in the order of first appearance. */
  public void restartWith(List<NodeProcess> newNodes) {
    nodes = List.copyOf(newNodes);
    restart();
  }

  /** Waits until this master sees none of its nodes as down. */
  public void awaitNodes() {
    if (!Processes.await(() -> hasStarted() && seesAllNodes(), START_LIMIT)) {
      throw new ClusterException(name() + " does not reach all its nodes. See " + log() + ".");
    }
  }

  private boolean seesAllNodes() {

    return get("/api/v1/nodes?limit=" + ClusterSpec.MOST_NODES)
        .map(body -> JsonMapper.shared().readTree(body).findValuesAsString("state"))
        .filter(states -> !states.isEmpty() && !states.contains("down"))
        .isPresent();
  }

  @Override
  String apiProbe() {
    return "/api/v1/nodes";
  }

  @Override
  Map<String, String> settings() {
    Map<String, String> settings = new HashMap<>();
    settings.put("phasor.tokens.local", token());
    settings.put("phasor.encryption-key", workspace.dataDir().encryptionKey());
    settings.put("spring.datasource.url", database.jdbcUrl());
    settings.put("spring.datasource.username", database.user());
    settings.put("spring.datasource.password", database.password());
    // Postgres starts at the same time.
    settings.put(
        "spring.datasource.hikari.initialization-fail-timeout",
        Long.toString(START_LIMIT.toMillis()));
    int index = 0;
    for (List<NodeProcess> replicas :
        nodes.stream()
            .collect(groupingBy(NodeProcess::party, LinkedHashMap::new, toList()))
            .values()) {
      String party = "phasor.parties[" + index++ + "].";
      settings.put(party + "name", replicas.get(0).party());
      settings.put(party + "token", replicas.get(0).token());
      for (int i = 0; i < replicas.size(); i++) {
        NodeProcess node = replicas.get(i);
        settings.put(party + "nodes[" + i + "].name", node.name());
        settings.put(party + "nodes[" + i + "].url", workspace.spec().routeTo(node).toString());
      }
    }
    return settings;
  }
}
