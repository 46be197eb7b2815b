package phasor.system.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import tools.jackson.databind.JsonNode;

/** One folder's life, as one test because each start of a cluster is slow. */
@Tag("slow")
class UpTest {
  private final List<ProcessHandle> children = new ArrayList<>();
  private Path data;

  @AfterEach
  void killWhatAFailureLeft() {
    children.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void whatWasStoredOutlivesACrashAndCtrlCLeavesNoProcess(@TempDir Path folder) throws IOException {
    Clusters.awaitArchives();
    data = folder.resolve("my data");
    Map<String, String> environment =
        Map.of("PHASOR_DATA_DIR", data.toString(), "JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1");
    String dataset;
    try (CommandRun up =
        CommandRun.inForeground(environment, "up", "--port", 0, "--nodes", 3, "--data-dir", data)) {
      JsonNode cluster = awaitCluster(up);
      assertThat(CommandRun.phasor(environment, "up", "--port", 0).exits(3).err())
          .contains("Another Phasor cluster is running");
      dataset =
          CommandRun.phasor(environment, "datasets", "upload", Clusters.WDBC, "-l", "diagnosis")
              .exits(0)
              .out()
              .strip();

      CommandRun.signal("KILL", cluster.at("/nodes/1/pid").asLong());
      up.runsUntil("the death to be reported", () -> up.err().contains("node-2 (pid"));

      // A crash that leaves the master's place empty, and Postgres and two nodes as orphans.
      up.process().destroyForcibly();
      CommandRun.signal("KILL", cluster.get("pid").asLong());
    }
    List<ProcessHandle> orphans = List.copyOf(children);
    assertThat(orphans).anyMatch(UpTest::runs);

    try (CommandRun train = CommandRun.longTraining(environment, dataset)) {
      train.runsUntil("training to begin", () -> train.err().contains("Training"));
      assertThat(orphans).noneMatch(UpTest::runs);
      List<ProcessHandle> second = train.process().children().toList();
      children.addAll(second);
      assertThat(second).as("Postgres, the master and as many nodes as before").hasSize(5);

      CommandRun.signal("STOP", Long.parseLong(Files.readString(data.resolve("pids/node-1"))));
      train.pressCtrlC();
      assertThat(train.exits(130).err()).contains("Cancelled job");
      assertThat(children).noneMatch(UpTest::runs);
      assertThat(data.resolve("logs/postgres.log"))
          .content()
          .contains("automatic recovery")
          .endsWith("database system is shut down\n");
    }
  }

  private JsonNode awaitCluster(CommandRun up) throws IOException {
    Path described = data.resolve("cluster.json");
    up.runsUntil("cluster.json", () -> Files.exists(described));
    children.addAll(up.process().children().toList());
    JsonNode cluster = Api.JSON.readTree(described);
    String url = cluster.get("url").asString();
    String token = cluster.get("token").asString();

    assertThat(new Api(url + "/api/v1", token).get("/nodes").findValuesAsString("state"))
        .containsExactly("up", "up", "up");
    assertThat(up.out())
        .contains(url + "/#token=" + token, url + "/swagger-ui.html", "protects nothing");
    for (String secret :
        List.of(
            "cluster.json",
            "secrets.properties",
            "master/application.properties",
            "node-1/application.properties")) {
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(data.resolve(secret))))
          .isEqualTo("rw-------");
    }
    return cluster;
  }

  /** A dead orphan that nobody has reaped counts as alive, but has no command. */
  private static boolean runs(ProcessHandle process) {
    return process.isAlive() && process.info().command().isPresent();
  }
}
