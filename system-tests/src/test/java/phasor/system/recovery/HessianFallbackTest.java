package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import phasor.share.Operation;
import phasor.system.ClinicTables;
import phasor.system.proxy.Request;
import tools.jackson.databind.JsonNode;

/** XᵀDX needs all four parties. Without one, a table of inference is still R's. */
@Tag("slow")
class HessianFallbackTest extends FaultTestBase {
  @Test
  void aNodeOfTheFirstReleaseLeadsToDegreeTwo() {
    String detail = "The evaluation has an unknown operation or flag.";
    use(
        cluster.node(2),
        FaultyAnswers.refusing(400, detail).onlyFor(HessianFallbackTest::asksForHessian));

    assertThat(warnings(table("label=readmitted&storage=shares-only", "default")))
        .contains("node-2", "at degree 2 instead", "shows the master");
    assertThat(state(cluster.node(2))).isEqualTo("up");
  }

  @Test
  void aPartyThatIsDownIsNotWaitedFor() {
    cutOff(cluster.node(3));

    assertThat(warnings(table("label=readmitted", "default")))
        .contains("at degree 2 instead")
        .doesNotContain("shows the master");
  }

  @Test
  void aWrongHessianIsCaughtAndItsPartyQuarantined() {
    use(cluster.node(4), FaultyAnswers.FLIPPED_BIT.onlyFor(HessianFallbackTest::asksForHessian));

    assertThat(warnings(table("label=readmitted", "default"))).contains("quarantined");
    assertThat(state(cluster.node(4))).isEqualTo("quarantined");
  }

  @Test
  void twoColludersOnFivePartiesArePlannedAtDegreeTwo() {
    JsonNode job = table("label=readmitted", inexactRoots());

    assertThat(job.at("/plan/hessian/method").asString()).isEqualTo("products");
    assertThat(job.get("warnings")).isEmpty();
  }

  private JsonNode table(String roles, String profile) {
    String dataset = ClinicTables.upload(api, roles);
    String job =
        api.submit(
            "logistic-regression",
            Map.of("dataset", dataset, "inference", true, "profile", profile));
    ClinicTables.assertMatchesR(api.result(job), "logistic");
    return api.job(job);
  }

  /** An evaluation frame has its operation after the magic number and the version. */
  private static boolean asksForHessian(Request request) {
    return request.isEvaluation() && request.body()[5] == Operation.WEIGHTED_GRAM.ordinal();
  }
}
