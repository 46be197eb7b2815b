package phasor.system.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import phasor.cluster.LocalCluster;
import phasor.cluster.NodeProcess;
import phasor.study.key.PartySecret;
import phasor.system.Api;
import phasor.system.Clusters;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Plans for the clinics' files, and R's answers to them. */
public final class TestPlans {
  /** Its cost takes part in no analysis. */
  static final String LOGISTIC =
      """
      {"columns": [{"name": "cost"}, {"name": "age"}, {"name": "bmi"},
                   {"name": "smoker", "levels": ["no", "yes"]},
                   {"name": "ward", "levels": ["cardiac", "general", "surgical"]},
                   {"name": "readmitted", "levels": ["no", "yes"]}],
       "analyses": [{"name": "logistic", "type": "logistic-regression", "label": "readmitted",
                     "features": ["age", "bmi", "smoker", "ward"]}]}
      """;

  private TestPlans() {}

  /** Adds these owners and the cluster's parties to some columns and analyses. */
  public static ObjectNode of(LocalCluster cluster, List<TestOwner> owners, String content) {
    ObjectNode plan = (ObjectNode) Api.JSON.readTree(content);
    plan.put("version", 1).put("name", "Test").put("minCell", 10);
    plan.put("nonce", UUID.randomUUID().toString());
    ArrayNode listed = plan.putArray("owners");
    for (TestOwner owner : owners) {
      listed.addObject().put("name", owner.name).put("key", owner.key().verifyingKey().text());
    }
    ArrayNode parties = plan.putArray("parties");
    for (NodeProcess node : cluster.nodes()) {
      String key = Api.of(node).get("/identity").get("studyKey").asString();
      parties.addObject().put("name", node.party()).put("key", key);
    }
    return plan;
  }

  /** What a party that works with the master would hand over. */
  public static PartySecret secretOf(NodeProcess node) {
    try {
      String text = Files.readString(node.dataDir().resolve("study.key")).strip();
      return new PartySecret(Base64.getDecoder().decode(text));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The analysis of this name has the table that R gives on the pooled rows. */
  static void assertMatchesR(JsonNode result, String name) {
    JsonNode r =
        Api.JSON.readTree(
            Clusters.ROOT.resolve("analog-sharing/src/test/resources/r/clinics.json"));
    JsonNode terms = result.get("analyses").get(name).get("inference").get("terms");
    assertThat(result.get("rows").asInt()).isEqualTo(r.get("rows").asInt());
    assertThat(terms).hasSameSizeAs(r.get(name).get("terms"));
    for (int j = 0; j < terms.size(); j++) {
      JsonNode expected = r.get(name).get("terms").get(j);
      double error = expected.get("standardError").asDouble();
      assertThat(terms.get(j).get("name")).isEqualTo(expected.get("name"));
      assertThat(terms.get(j).get("estimate").asDouble())
          .isCloseTo(expected.get("estimate").asDouble(), within(1e-4 * error));
      assertThat(terms.get(j).get("standardError").asDouble())
          .isCloseTo(error, within(1e-5 * error));
    }
  }

  /** Creates the study at a real master, starts its owners, and gives its path. */
  static String start(Api master, ObjectNode plan, List<TestOwner> owners) {
    JsonNode study = master.post("/studies", plan).expect(201);
    for (int i = 0; i < owners.size(); i++) {
      owners.get(i).join(study.get("invitations").get(i).get("url").asString());
    }
    return "/studies/" + study.get("id").asString();
  }
}
