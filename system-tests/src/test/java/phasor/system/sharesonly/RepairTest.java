package phasor.system.sharesonly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import phasor.cluster.NodeProcess;
import phasor.system.Api;
import phasor.system.Wait;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Recorder;
import phasor.system.proxy.Request;
import phasor.system.recovery.FaultTestBase;
import phasor.system.recovery.FaultyAnswers;
import phasor.system.recovery.ShareFiles;
import tools.jackson.databind.JsonNode;

/** Parties that lose their part of the only copy. */
class RepairTest extends FaultTestBase {
  @Test
  void aWipedDiskIsRepairedBitForBitUnaskedEvenIfOneSourceLies() throws IOException {
    String sealed = table.uploadAsShares(api, "default");
    String sharing = sharing(sealed);
    JsonNode ledger = ledger(sealed);
    NodeProcess wiped = cluster.node(2);
    Map<String, String> before = ShareFiles.of(wiped, sharing);
    wiped.kill();
    ShareFiles.wipe(wiped);

    Recorder liar = new Recorder(FaultyAnswers.WRONG_ENTRY);
    corrupt(0, Request::fetchesABlock, node -> liar);
    use(wiped, Handler.FORWARD);
    wiped.start();
    awaitShares(sharing);
    assertThat(liar.requests(Request::fetchesABlock)).isNotEmpty();
    assertThat(ShareFiles.of(wiped, sharing)).isEqualTo(before);
    assertThat(ledger(sealed)).isEqualTo(ledger);
    everywhere(Handler.FORWARD);
    table.oneRound(sealed, 5).run(api);
  }

  @Test
  void withInexactRootsALossMeansAFreshSharingForAll() {
    String profile = inexactRoots();
    String sealed = table.uploadAsShares(api, profile);
    String old = sharing(sealed);
    NodeProcess loser = cluster.node(3);
    lose(old, loser);
    Recorder seen = use(loser, new Recorder());

    table.logistic(sealed, 5).with("profile", profile).run(api);
    assertThat(seen.requests(Request::isPut))
        .isNotEmpty()
        .noneMatch(put -> put.path().contains(old));
    assertThat(ledger(sealed).get("sharings").asInt()).isEqualTo(2);
    nodes().forEach(node -> awaitSwept(node, old));
    table.checkContent(api, sealed);
  }

  @Test
  void aJobOutlivesASourceThatDropsOutOfTheFreshSharing() {
    String profile = inexactRoots();
    String sealed = table.uploadAsShares(api, profile);
    lose(sharing(sealed), cluster.node(3));
    AtomicBoolean dropped = new AtomicBoolean();
    // The ledger is charged after the sources were checked, and before they are read again.
    Handler droppingOnce =
        FaultyAnswers.refusing(404, "Gone.")
            .onlyFor(
                request ->
                    request.fetchesABlock()
                        && ledger(sealed).get("sharings").asInt() == 2
                        && !dropped.getAndSet(true));
    IntStream.of(1, 2, 4, 5).forEach(number -> use(cluster.node(number), droppingOnce));
    use(cluster.node(3), Handler.FORWARD);

    table.logistic(sealed, 5).with("profile", profile).run(api);
    assertThat(dropped).isTrue();
    // The repair in the background reads too, and may be the one that meets the refusal.
    assertThat(ledger(sealed).get("sharings").asInt()).isBetween(2, 3);
    table.checkContent(api, sealed);
  }

  @Test
  void aPartyCannotHaveSharingAfterSharingByClaimingLosses() {
    String profile = inexactRoots();
    String sealed = table.uploadAsShares(api, profile);
    Api node = Api.of(cluster.node(3));
    AtomicInteger rounds = new AtomicInteger();
    Handler forgetful =
        (request, real) -> {
          if (rounds.incrementAndGet() % 4 == 0) {
            node.get("/shares")
                .get("shares")
                .forEach(id -> node.delete("/shares/" + id.asString()));
          }
          return real.send(request);
        };
    use(cluster.node(3), forgetful.onlyFor(Request::isEvaluation));

    String job = table.logistic(sealed, 100).with("profile", profile).submit(api);
    assertThat(failure(job)).contains("Each sharing adds leakage", "party-3");
    assertThat(ledger(sealed).get("sharings").asInt()).isLessThan(10);
    table.checkContent(api, sealed);
  }

  @Test
  void withTooFewSharesItIsLostUntilADiskIsRestored() {
    String sealed = table.uploadAsShares(api, "default");
    String sharing = sharing(sealed);
    Api restored = Api.of(cluster.node(1));
    List<String> paths =
        IntStream.range(0, BLOCKS)
            .mapToObj(block -> "/shares/" + sharing + "/blocks/" + block)
            .toList();
    List<byte[]> backup =
        paths.stream().map(path -> restored.call("GET", path, null).body()).toList();
    NodeProcess[] losers = {cluster.node(1), cluster.node(2), cluster.node(3)};
    lose(sharing, losers);
    reconnect(losers);

    awaitDataset(sealed, "lost");
    assertThat(api.call("GET", "/datasets/" + sealed + "/content", null).problem(409))
        .contains("lost");
    assertThat(failure(table.gram(sealed).submit(api))).contains("lost");

    IntStream.range(0, BLOCKS)
        .forEach(i -> restored.call("PUT", paths.get(i), backup.get(i)).expect(200));
    awaitDataset(sealed, "ready");
    table.oneRound(sealed, 5).run(api);
  }

  @Test
  void aDownloadThatLosesItsPartiesMidwayNeverPassesForAWholeOne() {
    String sealed = table.uploadAsShares(api, "default");
    // It reads each block from two parties, first to check them all and then to write them.
    AtomicInteger left = new AtomicInteger(2 * BLOCKS + 2 * (BLOCKS - 1));
    everywhere(
        (request, real) -> {
          boolean dead = (request.fetchesABlock() ? left.getAndDecrement() : left.get()) <= 0;
          return (dead ? Handler.CUT : Handler.FORWARD).handle(request, real);
        });
    String content = "/datasets/" + sealed + "/content";
    assertThatThrownBy(() -> api.call("GET", content, null))
        .isInstanceOf(UncheckedIOException.class);

    assertThat(api.call("GET", content, null).problem(503)).contains("needs 2 parties");
    assertThat(api.get("/datasets/" + sealed).get("state").asString()).isEqualTo("ready");
  }

  /** Cuts the nodes off, and meanwhile takes a sharing from them. */
  private void lose(String sharing, NodeProcess... nodes) {
    cutOff(nodes);
    for (NodeProcess node : nodes) {
      assertThat(Api.of(node).delete("/shares/" + sharing).status()).isEqualTo(204);
    }
  }

  private void awaitDataset(String id, String state) {
    Wait.until(
        "a " + state + " dataset",
        () -> api.get("/datasets/" + id).get("state").asString(),
        state::equals);
  }
}
