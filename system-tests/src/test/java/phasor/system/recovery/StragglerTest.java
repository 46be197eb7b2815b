package phasor.system.recovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import phasor.cluster.NodeProcess;
import phasor.system.Wait;
import phasor.system.proxy.Gate;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Recorder;
import phasor.system.proxy.Request;
import phasor.wire.BlockFrames;
import tools.jackson.databind.JsonNode;

/** Parties that are down, die, stall or come back. */
class StragglerTest extends FaultTestBase {
  @Test
  void aPartyThatIsDownFromTheStartGetsItsShareOnceItIsBack() {
    cutOff(cluster.node(1));
    String dataset = table.upload(api);
    table.logistic(dataset, 10).run(api);
    assertThat(ShareFiles.of(cluster.node(1), sharing(dataset))).isEmpty();

    reconnect(cluster.node(1));
    table.logistic(dataset, 10).run(api);
    awaitShares(sharing(dataset));
    cutOff(cluster.node(2));
    table.logistic(dataset, 10).run(api);
    assertThat(ledger(dataset).get("sharings").asInt()).isEqualTo(1);
  }

  @Test
  void aPartyKilledMidJobComesBackAndIsSentTheSameBytesForWhatItLost() throws IOException {
    List<String> datasets = Stream.generate(() -> table.upload(api)).limit(3).toList();
    datasets.forEach(dataset -> table.oneRound(dataset, 1).run(api));
    List<String> sharings = datasets.stream().map(this::sharing).toList();
    sharings.forEach(this::awaitShares);
    var victim =
        corrupt(
            10,
            node ->
                (request, real) -> {
                  node.kill();
                  return real.send(request);
                });
    JsonNode job = table.logistic(datasets.get(0), 10).run(api);
    NodeProcess dead = victim.join();
    assertThat(warnings(job)).contains(dead.name());

    var files = sharings.stream().map(sharing -> ShareFiles.of(dead, sharing)).toList();
    var leakage = datasets.stream().map(dataset -> ledger(dataset).get("leakage")).toList();
    ShareFiles.damage(dead, sharings.get(1));
    ShareFiles.remove(dead, sharings.get(2));
    Recorder seen = use(dead, new Recorder());
    nodes().stream().filter(node -> node != dead).forEach(node -> use(node, Handler.FORWARD));
    dead.start();
    awaitState(dead, "up");
    cutOff(anyBut(dead));
    datasets.forEach(dataset -> table.logistic(dataset, 3).run(api));

    assertThat(seen.requests(Request::isPut))
        .noneMatch(put -> put.path().contains(sharings.get(0)));
    assertThat(sharings).map(sharing -> ShareFiles.of(dead, sharing)).isEqualTo(files);
    assertThat(datasets).map(dataset -> ledger(dataset).get("leakage")).isEqualTo(leakage);
    assertThat(state(dead)).isEqualTo("up");
  }

  @Test
  void theRestOfTheSharesIsDealtOnlyOnceAHolderIsLostAndLeaksNothingMore() {
    String dataset = table.upload(api);
    Recorder seen = everywhere(new Recorder());
    table.logistic(dataset, 3).run(api);
    String half = sharing(dataset);
    awaitShares(half);
    JsonNode leakage = ledger(dataset).get("leakage");
    assertThat(seen.requests(Request::isPut))
        .filteredOn(put -> put.body().length > BlockFrames.SEED_BYTES)
        .hasSize(2 * BLOCKS);

    NodeProcess holder = nodeAt(half, 0);
    NodeProcess helper = nodeAt(half, 1);
    cutOff(helper);
    table.logistic(dataset, 3).run(api);
    reconnect(helper);
    // A holder that has only been away for a while between jobs is no reason either.
    cutOff(holder);
    reconnect(holder);
    table.logistic(dataset, 3).run(api);
    assertThat(sharing(dataset)).isEqualTo(half);

    cutOff(nodeAt(half, 2));
    table.logistic(dataset, 3).run(api);
    assertThat(sharing(dataset)).isNotEqualTo(half);
    assertThat(ledger(dataset).get("leakage")).isEqualTo(leakage);
    awaitSwept(holder, half);
  }

  @Test
  void aFrozenPartyIsAskedOnceMoreAndNeverAgain() {
    Recorder afterFreezing = new Recorder();
    var victim =
        corrupt(
            10,
            node ->
                (request, real) -> {
                  node.freeze();
                  return afterFreezing.handle(request, real);
                });
    try {
      JsonNode job = table.logistic(table.upload(api), 20).run(api);
      assertThat(warnings(job)).contains(victim.join().name());
      assertThat(afterFreezing.requests(Request::isEvaluation)).hasSize(1);
    } finally {
      everywhere(Handler.FORWARD);
      nodes().forEach(NodeProcess::thaw);
    }
  }

  @Test
  void aSpareThatStallsOnItsShareHoldsUpNoRound() {
    NodeProcess spare = cluster.node(2);
    cutOff(spare);
    String dataset = table.upload(api);
    table.gram(dataset).run(api);
    Gate stall = gate(0);
    use(spare, stall.onlyFor(Request::isPut));
    awaitState(spare, "up");

    JsonNode job = table.logistic(dataset, 20).run(api);
    stall.awaitHeld();
    assertThat(warnings(job)).as("it never waited out the stall").doesNotContain(spare.name());
    stall.open();
    awaitShares(sharing(dataset));
  }

  @Test
  void aPartyWithAFullDiskIsLeftOutOrElseNamed() {
    use(cluster.node(4), FaultyAnswers.FULL_DISK.onlyFor(Request::isPut));
    String dataset = table.upload(api);
    String job = table.oneRound(dataset, 3).submit(api);
    table.logistic(dataset, 3).run(api);
    byte[] file = table.csv().getBytes(UTF_8);
    assertThat(api.post("/datasets?storage=shares-only", file).problem(503))
        .contains("Every party must store its share", "node-4 refused: The disk is full");
    assertThat(failure(job)).contains("node-4 refused: The disk is full");

    assertThat(api.get("/datasets").get("items")).hasSize(1);
    List<String> kept = List.of(sharing(dataset));
    Wait.until("the upload to be swept", () -> ShareFiles.sharings(cluster.node(1)), kept::equals);
  }

  @Test
  void tooFewPartiesAreWaitedForAndThenNamed() {
    String dataset = table.upload(api);
    cutOff(cluster.node(1), cluster.node(3));
    String training = table.logistic(dataset, 5).submit(api);
    String polynomial = table.polynomial(dataset).submit(api);
    for (String job : new String[] {training, polynomial}) {
      assertThat(failure(job))
          .contains("needs 3 parties", "after " + PARTY_WAIT_SECONDS + " s", "node-1", "node-3")
          .doesNotContain("node-2", "node-4");
    }

    String patient = table.logistic(dataset, 5).submit(api);
    awaitJob(patient, "running");
    reconnect(cluster.node(3));
    table.logistic(dataset, 5).check(api, patient);
  }

  @Test
  void aStallWithNoSpareIsWaitedForOnceAndThenNamed() {
    Recorder stalled = new Recorder(gate(0));
    var victim = corrupt(3, node -> stalled);
    String job = table.oneRound(table.upload(api), 10).submit(api);
    assertThat(failure(job)).contains("needs 4 parties", victim.join().name() + " gave no answer");
    assertThat(stalled.requests(Request::isEvaluation)).hasSize(1);
  }

  @Test
  void deletingADatasetRemovesItsSharesAlsoFromANodeThatWasDown() {
    String dataset = table.upload(api);
    table.gram(dataset).run(api);
    String sharing = sharing(dataset);
    awaitShares(sharing);
    NodeProcess away = cluster.node(4);
    cutOff(away);

    assertThat(api.delete("/datasets/" + dataset).status()).isEqualTo(204);
    nodes().stream().filter(node -> node != away).forEach(node -> awaitSwept(node, sharing));
    assertThat(ShareFiles.sharings(away)).contains(sharing);
    reconnect(away);
    awaitSwept(away, sharing);
  }
}
