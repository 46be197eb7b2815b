package phasor.system.sharesonly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import phasor.plan.ShareEncoding;
import phasor.scheme.Dealer;
import phasor.scheme.NoiseKey;
import phasor.scheme.SeededDealer;
import phasor.share.WideMatrix;
import phasor.system.Api;
import phasor.system.proxy.Recorder;
import phasor.system.proxy.Request;
import phasor.system.recovery.FaultTestBase;
import phasor.system.recovery.FaultyAnswers;
import phasor.system.recovery.Plaintext;
import phasor.system.recovery.ShareFiles;
import tools.jackson.databind.JsonNode;

/** What a shares-only dataset hides, and what can still be done with it. */
class SecrecyTest extends FaultTestBase {
  private static final int KEY_BYTES = 32;

  @Test
  void aThiefWithTheMastersKeyFindsNoValueAndNoKeyThatUnmasksAShare() throws Exception {
    Plaintext marked = new Plaintext(77);
    StolenData loot = new StolenData(cluster, marked.values());
    Recorder seen = everywhere(new Recorder());
    String sealed = marked.uploadAsShares(api, "default");
    assertThat(seen.requests(Request::isPut))
        .hasSize(4 * BLOCKS)
        .allMatch(put -> "durable=true".equals(put.target().getQuery()));
    marked.logistic(sealed, 5).run(api);
    marked.checkContent(api, sealed);
    assertThat(loot.markedFiles()).isEmpty();
    assertThat(loot.markedValues()).isEmpty();
    assertThat(keysThatUnmask(loot.dump(), sharing(sealed))).isEmpty();

    // The control: the same thief succeeds with storage=master.
    String kept = marked.upload(api);
    marked.gram(kept).run(api);
    awaitShares(sharing(kept));
    assertThat(loot.markedValues()).containsExactly("dataset/" + kept + "/features/0");
    assertThat(keysThatUnmask(loot.dump(), sharing(kept)))
        .singleElement()
        .asString()
        .endsWith("noise_key");
  }

  /** Tries every run of 32 bytes that is stored with a sharing as either dealer's key. */
  private List<String> keysThatUnmask(Map<String, byte[]> dump, String sharing) {
    JsonNode recipe = Api.JSON.readTree(dump.get("sharing/" + sharing + "/recipe"));
    ShareEncoding encoding = Api.JSON.treeToValue(recipe.get("encoding"), ShareEncoding.class);
    WideMatrix share = ShareFiles.firstBlock(nodeAt(sharing, 0), sharing);
    Dealer dealer = new Dealer(encoding);
    WideMatrix zero = dealer.secrets(share.rows(), share.columns(), new double[share.size()]);
    List<String> found = new ArrayList<>();
    dump.forEach(
        (place, value) -> {
          for (int at = 0; place.contains(sharing) && at + KEY_BYTES <= value.length; at++) {
            NoiseKey key = NoiseKey.restore(Arrays.copyOfRange(value, at, at + KEY_BYTES));
            List<BigInteger> masks = new ArrayList<>();
            masks.add(((WideMatrix) dealer.shares(zero, key, 0, List.of(0)).get(0)).real(0, 0));
            new SeededDealer(encoding, key)
                .dealRealParts(
                    zero,
                    0,
                    List.of(0),
                    (i, from, run) -> masks.add(((WideMatrix) run).real(0, 0)));
            if (masks.stream()
                .anyMatch(
                    mask ->
                        share.real(0, 0).subtract(mask).bitLength() <= encoding.secretBits() + 1)) {
              found.add(place);
            }
          }
        });
    return found;
  }

  @Test
  void everyJobThatItsSharingServesIsRightAndALiarIsStillCaught() {
    String sealed = table.uploadAsShares(api, "default");
    table.onAnySharing(sealed, table.model(api, sealed, "default")).forEach(task -> task.run(api));
    table.oneRound(sealed, 5).run(api);

    var liar = corrupt(4, node -> FaultyAnswers.FLIPPED_BIT);
    JsonNode job = table.logistic(sealed, 5).run(api);
    assertThat(warnings(job)).contains(liar.join().party() + " is quarantined");
    assertThat(nodes())
        .filteredOn(node -> state(node).equals("quarantined"))
        .containsExactly(liar.join());
    assertThat(ledger(sealed).get("sharings").asInt()).isEqualTo(1);
  }

  @Test
  void trainingMatchesStorageAtTheMaster() {
    JsonNode sealed =
        api.run("logistic-regression", Map.of("dataset", table.uploadAsShares(api, "default")));
    JsonNode kept = api.run("logistic-regression", Map.of("dataset", table.upload(api)));
    assertThat(Api.matrix(sealed.get("coefficients"))[0])
        .containsExactly(Api.matrix(kept.get("coefficients"))[0], within(1e-9));
  }

  @Test
  void whatItsSharingCannotServeIsRefusedWithTheReason() {
    String sealed = table.uploadAsShares(api, "default");
    Map<String, ?> left = Map.of("values", new double[1][Plaintext.ROWS]);
    String stronger = api.profile(Map.of("leakage", 1e-18));
    String float64 =
        api.profile(Map.of("noiseRatio", 3, "tolerance", 1e-8, "arithmetic", "float64"));

    assertThat(
            refusal(Map.of("type", "polynomial", "dataset", sealed, "coefficients", List.of(0, 1))))
        .contains("sharing of its own", "storage=master");
    assertThat(
            refusal(
                Map.of("type", "matrix-product", "left", left, "right", Map.of("dataset", sealed))))
        .containsIgnoringCase("right")
        .contains("shares-only");
    assertThat(refusal(Map.of("type", "gram", "dataset", sealed, "profile", stronger)))
        .contains("do not meet the job's profile");
    assertThat(
            api.post(
                    "/datasets?storage=shares-only&profile=" + float64, table.csv().getBytes(UTF_8))
                .problem(422))
        .contains("cannot be its only copy");
  }

  private String refusal(Map<String, ?> job) {
    return api.post("/jobs", job).problem(422);
  }
}
