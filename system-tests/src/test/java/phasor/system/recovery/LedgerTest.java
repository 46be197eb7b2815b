package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the ledger must not miss. */
class LedgerTest extends FaultTestBase {
  @Test
  void aPredictionChargesTheDatasetThatItsModelCameFrom() {
    String trained = table.upload(api);
    String model = table.model(api, trained, "default");
    double before = ledger(trained).get("vectors").asDouble();
    String scored = table.upload(api);
    api.run("prediction", Map.of("model", model, "dataset", scored));

    double sent = ledger(scored).get("vectors").asDouble();
    assertThat(sent).isPositive();
    assertThat(ledger(trained).get("vectors").asDouble()).isEqualTo(before + sent);
  }

  @Test
  void aStrongerProfileDoesNotUndoAnEarlierSharing() {
    String twoColluders = inexactRoots();
    String dataset = table.upload(api);
    table.gram(dataset).with("profile", twoColluders).run(api);
    assertThat(ledger(dataset).get("colluders").asInt()).isEqualTo(2);

    table.gram(dataset).run(api);
    JsonNode job = table.gram(dataset).with("profile", twoColluders).run(api);
    assertThat(warnings(job)).contains("2 parties together could already recover it");
    assertThat(ledger(dataset).get("colluders").asInt()).isEqualTo(1);
  }
}
