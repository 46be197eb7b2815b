package phasor.system.privacy;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static phasor.system.privacy.NoiseWindows.relatedPairs;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import phasor.cluster.NodeProcess;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.scheme.Dealer;
import phasor.scheme.NoiseKey;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.system.Api;
import phasor.system.privacy.RecordedJob.Sent;
import phasor.system.proxy.Handler;
import tools.jackson.databind.JsonNode;

/** A party never sees one noise twice, unless in the very same share, and the ledger counts it. */
abstract class MaskChecks {
  private static final Map<String, ?> DEFAULT = Map.of();

  abstract Wiretap wire();

  @Test
  void noMaskIsUsedTwiceThroughRetriesRepairsARestartAndAnotherListOfParties() {
    Api api = wire().api;
    String dataset = api.upload(NoiseWindows.table(NoiseWindows.WINDOW), "label=y");
    List<Sent> sent =
        wire()
            .during(
                () -> {
                  wire().train(dataset, DEFAULT, 2);
                  JsonNode halfDealt = ledger(dataset);
                  RecordedJob first = wire().trainInOneRound(dataset);
                  assertOnlyVectorsWereAdded(halfDealt, ledger(dataset));
                  retryARoundAndRepairAShare(dataset, first);
                  shareInEveryOtherWay();
                  restartWithoutTheSecondParty(dataset, first);
                });
    Map<Integer, List<Share>> byParty =
        sent.stream()
            .filter(s -> s.request().isPut() || s.request().isEvaluation())
            .collect(groupingBy(Sent::party, mapping(Sent::share, toList())));
    assertThat(byParty).hasSize(Wiretap.PARTIES);
    byParty.forEach(
        (party, frames) -> assertThat(relatedPairs(frames)).as("party %d", party).isZero());
  }

  private void retryARoundAndRepairAShare(String dataset, RecordedJob first) {
    JsonNode before = ledger(dataset);
    AtomicBoolean cut = new AtomicBoolean();
    wire()
        .use(
            (request, node) -> {
              if (request.isEvaluation() && !cut.getAndSet(true)) {
                throw new IOException("cut");
              }
              return node.send(request);
            });
    RecordedJob retried = wire().train(dataset, DEFAULT, 2);
    wire().use(Handler.FORWARD);
    assertThat(cut).isTrue();
    assertThat(puts(retried.sent())).isEmpty();

    // Every party is asked at degree 3, so the loss is noticed.
    String sharing = puts(first.sent()).get(0).sharing();
    assertThat(Api.of(wire().cluster.node(1)).delete("/shares/" + sharing).status()).isEqualTo(204);
    assertThat(puts(wire().trainInOneRound(dataset).sent()))
        .isNotEmpty()
        .allMatch(put -> put.party() == 0)
        .extracting(Sent::share)
        .isSubsetOf(
            puts(first.sent()).stream().filter(s -> s.party() == 0).map(Sent::share).toList());
    assertOnlyVectorsWereAdded(before, ledger(dataset));
  }

  private void shareInEveryOtherWay() {
    Api api = wire().api;
    String copy = api.upload(NoiseWindows.table(NoiseWindows.WINDOW), "label=y");
    wire().train(copy, DEFAULT, 1);
    wire().train(copy, Map.of("leakage", 1e-20), 1);
    wire().train(copy, Map.of("colluders", 2), 1);
    wire().power(new double[1000], DEFAULT, 2);
    wire().power(new double[1000], DEFAULT, 2);
    String sharesOnly =
        api.upload(NoiseWindows.table(NoiseWindows.WINDOW), "label=y&storage=shares-only");
    for (int i = 0; i < 2; i++) {
      JsonNode refresh = api.post("/datasets/" + sharesOnly + "/refresh", null).expect(202);
      api.result(refresh.get("id").asString());
    }
    assertThat(ledger(copy).get("sharings").asInt()).isEqualTo(3);
  }

  private void restartWithoutTheSecondParty(String dataset, RecordedJob first) {
    JsonNode before = ledger(dataset);
    List<NodeProcess> others = new ArrayList<>(wire().cluster.nodes());
    others.remove(1);
    Collections.reverse(others);
    wire().cluster.master().restartWith(others);
    assertThat(ledger(dataset)).isEqualTo(before);

    // Three of the sharing's parties are left, which is enough for degree 2. None stands in.
    RecordedJob served = wire().train(dataset, DEFAULT, 2);
    assertThat(puts(served.sent())).isEmpty();
    assertThat(served.sent().stream().filter(s -> s.request().isEvaluation()).map(Sent::party))
        .containsOnly(0, 2, 3);
    assertOnlyVectorsWereAdded(before, ledger(dataset));

    assertThat(puts(wire().trainInOneRound(dataset).sent()))
        .isNotEmpty()
        .extracting(Sent::sharing)
        .doesNotContain(puts(first.sent()).get(0).sharing());
    JsonNode after = ledger(dataset);
    assertThat(after.get("sharings").asInt()).isEqualTo(2);
    assertThat(after.get("leakage").get("dataset").asDouble())
        .isCloseTo(2 * first.leakage("dataset"), withinPercentage(1e-6));
  }

  @Test
  void controlOneKeyIsCaughtOverTwoSecretsTwoPointsOrTwoEncodings() {
    NoiseKey key = NoiseKey.restore(new byte[32]);
    Share share = dealt(1e-15, key, 0.5, 0);
    assertThat(relatedPairs(List.of(share, share, dealt(1e-15, NoiseKey.fresh(), 0.5, 0))))
        .isZero();
    assertThat(relatedPairs(List.of(share, dealt(1e-15, key, -0.5, 0)))).isPositive();
    assertThat(relatedPairs(List.of(share, dealt(1e-15, key, 0.5, 1)))).isPositive();
    assertThat(relatedPairs(List.of(share, dealt(1e-12, key, 0.5, 0)))).isPositive();
  }

  private static Share dealt(double leakage, NoiseKey key, double secret, int point) {
    Profile profile = new Profile(1, leakage, null, 10, 1e-12, Profile.Arithmetic.WIDE);
    ShareEncoding encoding = Planner.polynomial(profile, 4, 2).shares();
    Dealer dealer = new Dealer(encoding);
    WideMatrix secrets = dealer.secrets(1, 1024, Wiretap.halves(1024, secret, secret));
    return dealer.shares(secrets, key, 0, List.of(point)).get(0);
  }

  private JsonNode ledger(String dataset) {
    return wire().api.get("/datasets/" + dataset + "/privacy");
  }

  private static void assertOnlyVectorsWereAdded(JsonNode before, JsonNode after) {
    assertThat(after.get("sharings").asInt()).isEqualTo(1);
    assertThat(after.get("leakage")).isEqualTo(before.get("leakage"));
    assertThat(after.get("vectors").asDouble()).isGreaterThan(before.get("vectors").asDouble());
  }

  private static List<Sent> puts(List<Sent> sent) {
    return sent.stream().filter(s -> s.request().isPut()).toList();
  }
}
