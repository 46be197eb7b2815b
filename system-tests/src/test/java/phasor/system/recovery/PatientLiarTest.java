package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import phasor.cluster.NodeProcess;
import phasor.share.WideMatrix;
import phasor.system.Api;
import phasor.system.Wait;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Request;
import phasor.system.proxy.Response;
import phasor.system.sharesonly.StolenData;
import phasor.wire.Frames;

/** Parties that lie with a plan: they hide their share, change it, or try again. */
@Tag("slow")
class PatientLiarTest extends FaultTestBase {
  @Test
  void aLiarThatHidesItsShareGetsOneVerdictAndMeetsANewVectorAfterItsRelease() {
    String profile = inexactRoots();
    String dataset = table.uploadAsShares(api, profile);
    byte[] before = checkVectorKey(dataset);
    NodeProcess node = cluster.node(2);
    PatientLiar liar = use(node, new PatientLiar(1));
    Plaintext.Task training = table.logistic(dataset, 3).with("profile", profile);

    String job = training.submit(api);
    awaitState(node, "quarantined");
    Wait.until("a new check vector", () -> !Arrays.equals(checkVectorKey(dataset), before));
    assertThat(liar.lies()).isEqualTo(1);

    // An honest node that died during the audit looks the same, and comes back in the same way.
    use(node, Handler.FORWARD);
    lift(node);
    assertThat(warnings(training.check(api, job)))
        .contains("node-2 did not show its share", "phasor nodes release party-2");
    assertThat(nodes()).map(this::state).containsOnly("up");
    assertThat(ledger(dataset).get("sharings").asInt()).isEqualTo(1);
  }

  @Test
  void aStoredDatasetsVectorIsReplacedTooAndOnlyAfterALie() {
    String dataset = table.upload(api);
    // With the whole shares dealt, the sharing stays the same whoever lies.
    table.oneRound(dataset, 1).run(api);
    byte[] before = checkVectorKey(dataset);
    table.gram(dataset).run(api);
    assertThat(checkVectorKey(dataset)).isEqualTo(before);

    corrupt(0, node -> FaultyAnswers.WRONG_ENTRY);
    table.gram(dataset).run(api);
    assertThat(checkVectorKey(dataset)).isNotEqualTo(before);
  }

  @Test
  void aHelperThatLiesOnlyInMasksForLaterRoundsIsNamed() {
    String dataset = table.upload(api);
    Handler lyingAhead =
        (request, real) -> {
          Response honest = real.send(request);
          WideMatrix answer = (WideMatrix) Frames.read(honest.body());
          for (int row = 1; row < answer.rows(); row++) {
            answer.set(row, 0, answer.real(row, 0).flipBit(60), BigInteger.ZERO);
          }
          return honest.withBody(Frames.toBytes(answer));
        };
    var victim =
        corrupt(
            0,
            call -> call.isEvaluation() && call.evaluation().operand().rows() > 1,
            node -> lyingAhead);
    table.logistic(dataset, 10).run(api);
    assertThat(nodes())
        .filteredOn(node -> state(node).equals("quarantined"))
        .containsExactly(victim.join());
  }

  @Test
  void aVectorThatAnotherMasterSpentIsReplacedBeforeARefreshUsesIt() {
    String dataset = table.uploadAsShares(api, "default");
    byte[] before = checkVectorKey(dataset);
    sql(
        "update sharing set check_spent = true, check_version = 1 where id = '"
            + sharing(dataset)
            + "' returning id");
    api.result(refresh(dataset));
    assertThat(checkVectorKey(dataset)).isNotEqualTo(before);
    table.gram(dataset).run(api);
  }

  @Test
  void aPartyThatStatesTheChecksumOfAnotherShareAtARefreshIsNamedWhenItUsesThat() {
    String dataset = table.uploadAsShares(api, "default");
    NodeProcess node = cluster.node(3);
    Api own = Api.of(node);
    Map<String, byte[]> changed = new ConcurrentHashMap<>();
    Handler misstating =
        (request, real) -> {
          Response receipt = real.send(request);
          byte[] other = FaultyAnswers.wrongEntry(own.call("GET", request.path(), null).body());
          changed.put(request.path(), other);
          return receipt.withBody(Api.JSON.writeValueAsBytes(Map.of("sha256", sha256(other))));
        };
    use(node, misstating.onlyFor(Request::isPut));
    api.result(refresh(dataset));
    use(node, Handler.FORWARD);
    changed.forEach((path, frame) -> own.call("PUT", path, frame).expect(200));

    Plaintext.Task training = table.oneRound(dataset, 3);
    String job = training.submit(api);
    awaitState(node, "quarantined");
    assertThat(nodes()).map(this::state).containsExactly("up", "up", "quarantined", "up");
    lift(node);
    assertThat(warnings(training.check(api, job))).contains("node-3 changed its share");
    table.checkContent(api, dataset);
  }

  @Test
  void anErrorInTheTopBitOfAShareDoesNotPassARefresh() {
    String dataset = table.uploadAsShares(api, "default");
    Handler topBit =
        (request, real) -> {
          WideMatrix zero = (WideMatrix) Frames.read(request.body());
          if (request.path().endsWith("/0")) {
            zero.set(0, 0, zero.real(0, 0).flipBit(103), zero.imaginary(0, 0));
          }
          return real.send(request.withBody(Frames.toBytes(zero)));
        };
    use(cluster.node(1), topBit.onlyFor(Request::isPut));
    assertThat(failure(refresh(dataset))).startsWith("node-1 added its new noise wrongly");
  }

  @Test
  void aPartyThatLosesItsNewShareDuringARefreshIsNamed() {
    String dataset = table.uploadAsShares(api, "default");
    use(cluster.node(2), FaultyAnswers.refusing(404, "Gone.").onlyFor(Request::isEvaluation));
    assertThat(failure(refresh(dataset))).startsWith("node-2").contains("keeps its old shares");
  }

  @Test
  void aFlippedBitInAPolynomialsAnswerIsCaught() {
    var victim = corrupt(0, node -> FaultyAnswers.FLIPPED_BIT);
    table.polynomial(table.upload(api)).run(api);
    assertThat(state(victim.join())).isEqualTo("quarantined");
  }

  /** The key from which the dataset's stored check vector is drawn. */
  private byte[] checkVectorKey(String dataset) {
    String id = sharing(dataset);
    byte[] sealed =
        HexFormat.of()
            .parseHex(
                sql("select encode(fingerprint, 'hex') from sharing where id = '" + id + "'")
                    .get(0));
    return Arrays.copyOf(StolenData.decrypt(cluster, sealed, "sharing/" + id + "/fingerprint"), 32);
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
