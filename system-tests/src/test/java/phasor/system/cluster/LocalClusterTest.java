package phasor.system.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import phasor.cluster.ClusterProcess;
import phasor.cluster.Database;
import phasor.cluster.LocalCluster;
import phasor.system.Clusters;

class LocalClusterTest {
  private final LocalCluster cluster = Clusters.shared();

  @Test
  void theNodeWithTheOptimisingCompilerRunsTheVectorKernel() {
    // The tests' other nodes start without that compiler, where the Vector API would crawl.
    assumeTrue(System.getProperty("os.arch").matches("amd64|x86_64|aarch64"), "no vector kernel");
    assertThat(Clusters.api().get("/nodes").findValuesAsString("kernel"))
        .containsExactly("vector", "scalar", "scalar", "scalar");
  }

  @Test
  void postgresNeedsItsPassword() throws SQLException {
    Database database = cluster.database();
    try (Connection connection = Clusters.connect(database);
        ResultSet row = connection.createStatement().executeQuery("select current_user")) {
      row.next();
      assertThat(row.getString(1)).isEqualTo(database.user());
    }
    assertThatThrownBy(
            () -> Clusters.connect(new Database(database.jdbcUrl(), database.user(), "wrong")))
        .hasMessageContaining("password authentication failed");
  }

  @Test
  void noSecretIsOnACommandLine() {
    for (ClusterProcess member : cluster.members()) {
      assertThat(ProcessHandle.of(member.pid()).orElseThrow().info().commandLine().orElseThrow())
          .doesNotContain(
              cluster.master().token(), cluster.node(1).token(), cluster.database().password());
    }
  }
}
