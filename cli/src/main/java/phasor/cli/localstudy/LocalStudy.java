package phasor.cli.localstudy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import phasor.client.PhasorClient;
import phasor.cluster.LocalCluster;
import phasor.owner.OwnerDirectory;
import phasor.study.plan.StudyLimits;
import phasor.study.plan.StudyPlan;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A study on a local cluster. Each owner is a process of {@code phasor study join}, with its own
 * key and file. Their folders and processes end with the cluster.
 */
public final class LocalStudy {
  private static final JsonMapper JSON = JsonMapper.shared();

  private final LocalCluster cluster;
  private final PhasorClient master;
  private final Map<String, Path> files;
  private final StudyPlan plan;

  /**
   * Makes the owners' keys, and creates the study.
   *
   * @param files each owner's file, by the owner's name
   * @param question a JSON object with the plan's name, columns and analyses
   */
  public LocalStudy(LocalCluster cluster, Map<String, Path> files, String question)
      throws IOException {
    this.cluster = cluster;
    this.files = files;
    master = new PhasorClient(cluster.master().url(), cluster.master().token());
    ObjectNode draft = (ObjectNode) JSON.readTree(question);
    draft.put("version", StudyLimits.VERSION).put("minCell", StudyLimits.LEAST_MIN_CELL);
    draft.put("nonce", UUID.randomUUID().toString());
    ArrayNode owners = draft.putArray("owners");
    for (String name : files.keySet()) {
      String key = new OwnerDirectory(folder(name)).key().verifyingKey().text();
      owners.addObject().put("name", name).put("key", key);
    }
    ArrayNode parties = draft.putArray("parties");
    for (JsonNode node : JSON.readTree(master.get("/nodes")).path("items")) {
      parties
          .addObject()
          .put("name", node.path("party").asString())
          .put("key", node.path("studyKey").asString());
    }
    byte[] bytes = JSON.writeValueAsBytes(draft);
    plan = StudyPlan.parse(bytes);
    for (JsonNode invitation : JSON.readTree(master.createStudy(bytes)).path("invitations")) {
      // In a file, since other users can read a command line.
      Files.writeString(
          invitation(invitation.path("owner").asString()), invitation.path("url").asString());
    }
  }

  public StudyPlan plan() {
    return plan;
  }

  /**
   * Runs all owners at once, and gives the master's result.
   *
   * @throws IOException if one fails, with the end of what it printed
   */
  public JsonNode run(String... jvmFlags) throws IOException {
    Map<String, Process> running = new LinkedHashMap<>();
    for (Map.Entry<String, Path> owner : files.entrySet()) {
      running.put(owner.getKey(), start(owner.getKey(), owner.getValue(), jvmFlags));
    }
    while (!running.isEmpty()) {
      CompletableFuture.anyOf(
              running.values().stream().map(Process::onExit).toArray(CompletableFuture[]::new))
          .join();
      for (Map.Entry<String, Process> owner : Map.copyOf(running).entrySet()) {
        if (!owner.getValue().isAlive()) {
          requireSuccess(owner.getKey(), owner.getValue());
          running.remove(owner.getKey());
        }
      }
    }
    return JSON.readTree(master.get(PhasorClient.path("studies", plan.id().hex()) + "/result"));
  }

  /** The bytes that an owner sent in a round, from its own record. */
  public byte[] sent(String owner, int round) throws IOException {
    return new OwnerDirectory(folder(owner)).sent(plan.id(), round);
  }

  private Process start(String owner, Path file, String... jvmFlags) throws IOException {
    List<String> arguments = new ArrayList<>(List.of(jvmFlags));
    arguments.addAll(List.of("-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder(owner)));
    arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), "phasor.cli.Phasor"));
    arguments.addAll(List.of("study", "join", invitation(owner).toString()));
    arguments.addAll(List.of(file.toAbsolutePath().toString(), "--yes"));
    arguments.addAll(List.of("--owner-dir", folder(owner).toString()));
    return cluster.startJava("owner-" + owner, arguments);
  }

  private void requireSuccess(String owner, Process ended) throws IOException {
    if (ended.exitValue() != 0) {
      List<String> log = Files.readAllLines(cluster.logOf("owner-" + owner));
      String end = String.join("\n", log.subList(Math.max(0, log.size() - 5), log.size()));
      throw new IOException("The owner " + owner + " failed:\n" + end);
    }
  }

  private Path folder(String owner) {
    return cluster.dataDir().resolve("owner-" + owner);
  }

  private Path invitation(String owner) {
    return folder(owner).resolve("invitation");
  }
}
