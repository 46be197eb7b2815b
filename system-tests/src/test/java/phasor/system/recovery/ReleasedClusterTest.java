package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import phasor.system.Api;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;

/** Today's processes on the database and disks of a release 0.1.0 cluster, killed in mid-job. */
@Tag("slow")
class ReleasedClusterTest {
  private static final Path RELEASED = Clusters.ROOT.resolve("compatibility/0.1.0");
  private static final JsonNode INDEX = Api.JSON.readTree(RELEASED.resolve("index.json"));
  private static final List<String> FIGURES =
      List.of("values", "matrix", "components", "coefficients", "intercepts", "probabilities");

  @Test
  void everyJobEndsAsItsTwinDidOnTheOldSharesThoughAPartyLostItsDisk(@TempDir Path folder)
      throws IOException, SQLException {
    String key = Base64.getEncoder().encodeToString(new byte[32]);
    Files.writeString(folder.resolve("secrets.properties"), "encryption-key=" + key);
    for (String node : List.of("node-1", "node-3", "node-4", "node-5")) {
      copy(RELEASED.resolve("nodes").resolve(node), folder.resolve(node).resolve("data"));
    }

    try (LocalCluster cluster = ClusterSpec.in(folder).parties(5).once().brief().start()) {
      restoreDatabase(cluster);
      Api api = Api.of(cluster.master());

      for (var job : INDEX.required("jobs").properties()) {
        JsonNode today = api.result(job.getValue().get("unfinished").asString());
        String twin = "/jobs/" + job.getValue().get("finished").asString() + "/result";
        JsonNode before = INDEX.get("answers").required(twin);
        FIGURES.stream()
            .filter(before::hasNonNull)
            .forEach(name -> assertClose(today.path(name), before.get(name), job.getKey()));
      }
      for (var dataset : INDEX.required("datasets").properties()) {
        String path = "/datasets/" + dataset.getValue().asString();
        assertThat(api.call("GET", path + "/content", null).text())
            .isEqualTo(INDEX.get("contents").get(dataset.getKey()).asString());
      }
      assertThat(api.get("/nodes").findValuesAsString("state")).containsOnly("up");
      String kinds = INDEX.at("/datasets/kinds").asString();
      assertThat(api.get("/datasets/" + kinds + "/privacy").get("sharings").asInt()).isOne();
    }
  }

  private static void restoreDatabase(LocalCluster cluster) throws IOException, SQLException {
    cluster.master().kill();
    try (var connection = Clusters.connect(cluster.database());
        var statement = connection.createStatement()) {
      statement.execute("drop schema public cascade; create schema public");
      statement.execute(Files.readString(RELEASED.resolve("database.sql")));
      // The leases must have lapsed, whatever this machine's clock says.
      statement.execute(
          "update public.job_lease set execution_time = 'epoch', last_heartbeat = 'epoch'");
    }
    cluster.master().start();
  }

  private static void copy(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }

  private static void assertClose(JsonNode today, JsonNode before, String job) {
    if (before.isArray()) {
      assertThat(today.size()).as(job).isEqualTo(before.size());
      for (int i = 0; i < before.size(); i++) {
        assertClose(today.get(i), before.get(i), job);
      }
    } else {
      double expected = before.doubleValue();
      assertThat(today.doubleValue())
          .as(job)
          .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
    }
  }
}
