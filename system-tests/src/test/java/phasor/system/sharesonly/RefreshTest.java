package phasor.system.sharesonly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import phasor.share.WideMatrix;
import phasor.system.Api;
import phasor.system.Wait;
import phasor.system.proxy.Gate;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Recorder;
import phasor.system.proxy.Request;
import phasor.system.recovery.FaultTestBase;
import phasor.system.recovery.FaultyAnswers;
import phasor.system.recovery.Plaintext;
import phasor.system.recovery.ShareFiles;
import tools.jackson.databind.JsonNode;

/** New noise for the only copy. */
class RefreshTest extends FaultTestBase {
  @Test
  void aShareStolenBeforeARefreshDoesNotCombineWithOneStolenAfter() {
    String sealed = table.uploadAsShares(api, "default");
    String old = sharing(sealed);
    double leakage = ledger(sealed).at("/leakage/entry").asDouble();
    // These two parties stand at opposite roots, so their shares add up to twice the secrets.
    WideMatrix oldFirst = ShareFiles.firstBlock(cluster.node(1), old);
    WideMatrix secrets = oldFirst.plus(ShareFiles.firstBlock(cluster.node(3), old));
    Recorder seen = everywhere(new Recorder());
    api.result(refresh(sealed));

    assertThat(seen.requests(Request::fetchesABlock)).as("the data is not rebuilt").isEmpty();
    WideMatrix newThird = ShareFiles.firstBlock(cluster.node(3), sharing(sealed));
    assertThat(ShareFiles.firstBlock(cluster.node(1), sharing(sealed)).plus(newThird))
        .isEqualTo(secrets);
    WideMatrix mixed = oldFirst.plus(newThird);
    for (int row = 0; row < mixed.rows(); row++) {
      assertThat(mixed.real(row, 0).abs())
          .isGreaterThan(secrets.real(row, 0).abs().multiply(BigInteger.valueOf(1000)));
    }
    assertThat(ledger(sealed).at("/leakage/entry").asDouble())
        .isCloseTo(3 * leakage, withinPercentage(1));
    nodes().forEach(node -> awaitSwept(node, old));
  }

  @Test
  void theEighthRefreshSharesAfreshAndARunningJobMovesOn() {
    String sealed = table.uploadAsShares(api, "default");
    Plaintext.Task training = table.logistic(sealed, 10);
    Gate midway = hold(12, Request::isEvaluation);
    String job = training.submit(api);
    midway.awaitHeld();
    everywhere(Handler.FORWARD);
    for (int i = 0; i < 7; i++) {
      api.result(refresh(sealed));
    }
    table.oneRound(sealed, 3).run(api);
    assertThat(ledger(sealed).get("sharings").asInt()).isEqualTo(1);

    String eighth = refresh(sealed);
    JsonNode ledger = api.result(eighth).get("privacy");
    assertThat(warnings(api.job(eighth))).contains("shared afresh");
    assertThat(ledger.get("sharings").asInt()).isEqualTo(2);
    assertThat(ledger.get("refreshes").asInt()).isEqualTo(7);
    midway.open();
    training.check(api, job);
    table.checkContent(api, sealed);
  }

  @Test
  void inexactRootsSurviveARefresh() {
    String profile = inexactRoots();
    String sealed = table.uploadAsShares(api, profile);
    api.result(refresh(sealed));
    table.logistic(sealed, 3).with("profile", profile).run(api);
    table.checkContent(api, sealed);
  }

  @Test
  void aPartyThatAddsWronglyIsNamedAndCannotSpoilTheOnlyCopy() {
    String sealed = table.uploadAsShares(api, "default");
    String old = sharing(sealed);
    use(cluster.node(4), FaultyAnswers.SPOILT_BLOCK.onlyFor(Request::isPut));

    String job = refresh(sealed);
    assertThat(failure(job)).startsWith("node-4 added").contains("keeps its old shares");
    assertThat(warnings(api.job(job))).doesNotContain("no party");
    assertThat(nodes()).map(this::state).containsExactly("up", "up", "up", "quarantined");
    assertThat(sharing(sealed)).isEqualTo(old);
    use(cluster.node(4), Handler.FORWARD);
    lift(cluster.node(4));
    table.oneRound(sealed, 3).run(api);
  }

  @Test
  void aPartyThatFailsInTheClosingCheckIsNamedAsTheCause() {
    String sealed = table.uploadAsShares(api, "default");
    String old = sharing(sealed);
    use(cluster.node(2), FaultyAnswers.WRONG_ENTRY.onlyFor(Request::isEvaluation));
    assertThat(failure(refresh(sealed))).startsWith("node-2 gave a wrong answer");
    use(cluster.node(2), Handler.FORWARD);
    lift(cluster.node(2));
    // The next use of the dataset reads it back, to replace the check vector that met the lie.
    table.gram(sealed).run(api);

    Recorder seen = everywhere(new Recorder());
    use(cluster.node(3), Handler.CUT.onlyFor(Request::isEvaluation));
    String job = refresh(sealed);
    assertThat(failure(job)).startsWith("node-3").contains("keeps its old shares");
    assertThat(warnings(api.job(job))).contains("node-3").doesNotContain("other parties", "again");
    assertThat(seen.requests(Request::fetchesABlock)).as("no share is read back").isEmpty();
    assertThat(sharing(sealed)).isEqualTo(old);
  }

  @Test
  void aMasterKilledDuringARefreshAndAnUploadLeavesTheOldSharesAndNothingElse() throws Exception {
    String sealed = table.uploadAsShares(api, "default");
    String old = sharing(sealed);
    use(cluster.node(4), gate(0).onlyFor(Request::isPut));
    String job = refresh(sealed);
    Plaintext marked = new Plaintext(78);
    // Long enough to be spooled to disk.
    String file = marked.csv() + marked.csv().substring(marked.csv().indexOf('\n') + 1).repeat(20);
    CompletableFuture<Api.Reply> upload =
        CompletableFuture.supplyAsync(
            () -> api.post("/datasets?storage=shares-only", file.getBytes(UTF_8)));
    List<String> pending =
        Wait.until(
            "both to begin",
            () -> sql("select id from sharing where state = 'pending'"),
            ids -> ids.size() == 2);
    Wait.until(
        "some of their blocks", () -> ShareFiles.sharings(cluster.node(1)).containsAll(pending));
    cluster.master().kill();

    Gate again = hold(0, Request::isPut);
    cluster.master().launch();
    StolenData loot = new StolenData(cluster, marked.values());
    assertThat(loot.markedFiles()).isEmpty();
    assertThat(loot.markedValues()).isEmpty();
    assertThat(sharing(sealed)).isEqualTo(old);
    // In place of waiting until the dead master's holds run out.
    sql(
        "update sharing set held_until = now() where id in ('"
            + String.join("', '", pending)
            + "') and state = 'pending' returning id");
    cluster.master().awaitReady();
    table.oneRound(sealed, 3).run(api);

    again.open();
    api.result(job);
    table.oneRound(sealed, 3).run(api);
    assertThat(upload).isCompletedExceptionally();
    assertThat(api.get("/datasets").get("items")).hasSize(1);
    List<String> current = List.of(sharing(sealed));
    nodes()
        .forEach(node -> Wait.until("a sweep", () -> ShareFiles.sharings(node), current::equals));
  }
}
