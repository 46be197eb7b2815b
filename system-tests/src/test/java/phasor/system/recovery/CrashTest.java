package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import phasor.cluster.MasterProcess;
import phasor.cluster.NodeProcess;
import phasor.system.Clusters;
import phasor.system.Wait;
import phasor.system.proxy.Gate;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Recorder;
import phasor.system.proxy.Request;
import phasor.system.recovery.Plaintext.Task;
import tools.jackson.databind.JsonNode;

/** Masters and databases that die. */
@Tag("slow")
class CrashTest extends FaultTestBase {
  @Test
  void aJobResumesFromItsCheckpointAfterItsMasterIsKilled() {
    Recorder undisturbed = everywhere(new Recorder());
    table.logistic(table.upload(api), 30).run(api);
    String dataset = table.upload(api);
    Task task = table.logistic(dataset, 30);
    Gate gate = gate(6 * 8);
    Recorder before =
        everywhere(
            new Recorder(
                (request, node) ->
                    request.isEvaluation()
                        ? gate.handle(request, slow(node))
                        : node.send(request)));
    String job = task.submit(api);
    gate.awaitHeld();
    String checkpoint = "select 1 from job_part where kind = 'CHECKPOINT' and job = '" + job + "'";
    Wait.until("a checkpoint", () -> !sql(checkpoint).isEmpty());
    cluster.master().kill();

    Recorder after = everywhere(new Recorder());
    List<NodeProcess> reversed = new ArrayList<>(cluster.nodes());
    Collections.reverse(reversed.subList(0, 4));
    cluster.master().restartWith(reversed);
    task.check(api, job);
    List<Request> resumed = after.requests(Request::isEvaluation);
    assertThat(resumed).hasSizeLessThan(undisturbed.requests(Request::isEvaluation).size());
    assertThat(after.requests(Request::isPut))
        .as("each party keeps its own point, in whatever order they are listed")
        .isEmpty();
    assertThat(ledger(dataset).get("sharings").asInt()).isEqualTo(1);
    assertThat(Stream.concat(before.requests(Request::isEvaluation).stream(), resumed.stream()))
        .as("the rounds since the checkpoint are sent again, under fresh noise")
        .extracting(request -> ByteBuffer.wrap(request.body()))
        .doesNotHaveDuplicates();
  }

  @Test
  void twoMastersShareTheQueueAndNeverBothFinishAJob() throws SQLException {
    MasterProcess second = cluster.addMaster();
    second.set("phasor.idle-transaction-timeout", "4s");
    try {
      second.start();
      String dataset = table.upload(api);
      Task task = table.logistic(dataset, 5);
      Gate gate = hold(0, Request::isEvaluation);
      List<String> jobs = Stream.generate(() -> task.submit(api)).limit(2 * WORKERS).toList();
      List<String> taken =
          Wait.until(
              "the second master to run its part",
              () -> jobs.stream().filter(job -> !logLines(second, job).isEmpty()).toList(),
              found -> found.size() >= WORKERS);

      freezeInsideATransaction(second, taken);
      gate.open();
      List<JsonNode> ended = jobs.stream().map(job -> task.check(api, job)).toList();
      second.thaw();
      for (String job : taken) {
        Wait.until(
            "the woken master to find itself shut out",
            () -> logLines(second, job).toString().contains("taken over"));
        assertThat(logLines(second, job)).noneMatch(line -> line.contains("succeeded"));
      }
      assertThat(jobs.stream().map(api::job).toList()).isEqualTo(ended);
      assertThat(sql("select job from model where dataset = '" + dataset + "'"))
          .containsExactlyInAnyOrderElementsOf(jobs);
      assertThat(ledger(dataset).get("sharings").asInt()).isEqualTo(1);
    } finally {
      second.kill();
    }
  }

  /** The worst moment: the master is left holding the lock on one of its jobs. */
  private void freezeInsideATransaction(MasterProcess master, List<String> jobs)
      throws SQLException {
    try (Connection rival = Clusters.connect(cluster.database());
        Statement statement = rival.createStatement()) {
      rival.setAutoCommit(false);
      statement.execute("select from job where id = '" + jobs.get(0) + "' for update");
      Wait.until(
          "the master to ask for the lock",
          () -> !sql("select 1 from pg_locks where not granted").isEmpty());
      master.freeze();
    }
  }

  /** A slow link, so that checkpoints fall due within a few rounds. */
  private static Handler.Upstream slow(Handler.Upstream node) {
    return request -> {
      Thread.sleep(50);
      return node.send(request);
    };
  }

  @Test
  void aCrashOfPostgresLosesNothingThatWasAcknowledged() {
    String sealed = table.uploadAsShares(api, "default");
    Gate gate = hold(30, Request::isEvaluation);
    Task task = table.logistic(sealed, 10);
    List<String> jobs = Stream.generate(() -> task.submit(api)).limit(WORKERS + 1).toList();
    gate.awaitHeld();
    String latest = table.upload(api);
    cluster.postgres().kill();

    gate.open();
    cluster.postgres().start();
    Wait.until("the master to reconnect", () -> api.call("GET", "/jobs", null).status() == 200);
    jobs.forEach(job -> task.check(api, job));
    table.gram(latest).run(api);
  }
}
