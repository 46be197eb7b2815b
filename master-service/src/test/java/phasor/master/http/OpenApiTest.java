package phasor.master.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import phasor.master.TestMaster;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class OpenApiTest {
  private static final Path FILE =
      Path.of(System.getProperty("phasor.root"), "openapi/master.json");

  private final TestMaster master = TestMaster.shared();
  private final JsonNode served = master.send(master.anonymous("/v3/api-docs")).expect(200);

  @Test
  void theSpecInTheRepositoryIsTheOneServed() throws IOException {
    if (Boolean.getBoolean("openapi.write")) {
      Files.writeString(FILE, pretty(served));
    }

    assertThat(JsonMapper.shared().readTree(FILE))
        .withFailMessage(
            "%s differs from /v3/api-docs. Rewrite it with:%n"
                + "mvn -pl master-service -am test -Dtest=OpenApiTest -Dopenapi.write",
            FILE)
        .isEqualTo(served);
  }

  @Test
  void everyReferenceResolvesAndEveryRouteIsDescribed() {
    assertThat(served.findValuesAsString("$ref"))
        .isNotEmpty()
        .noneMatch(reference -> served.at(reference.substring(1)).isMissingNode());
    List<JsonNode> operations = served.findParents("operationId");
    assertThat(operations)
        .isNotEmpty()
        .allMatch(operation -> operation.has("summary"), "has a summary")
        .noneMatch(operation -> operation.get("operationId").asString().matches(".*_\\d+"));
  }

  @Test
  void whatMayBeNullSaysSo() {
    JsonNode schemas = served.at("/components/schemas");

    assertThat(schemas.at("/PageJob/properties/next/type")).hasToString("[\"string\",\"null\"]");
    assertThat(schemas.at("/Job/properties/error/oneOf/1/type")).hasToString("\"null\"");
    assertThat(schemas.at("/Job/properties/id/type")).hasToString("\"string\"");
  }

  @Test
  void aDefaultIsInWordsSoThatNoGeneratedClientSendsIt() {
    JsonNode leakage = served.at("/components/schemas/Profile/properties/leakage");

    assertThat(leakage.has("default")).isFalse();
    assertThat(leakage.get("description").asString()).endsWith("By default `1e-15`.");
  }

  @Test
  void aResultHasTheFieldsOfEveryJobTypesRecord() {
    JsonNode schemas = served.at("/components/schemas");

    assertThat(schemas.at("/JobResult/properties").propertyNames())
        .contains("coefficients", "explainedVariance", "centers", "matrix", "labels", "privacy");
    assertThat(schemas.at("/JobResult/properties/centers/description").asString())
        .endsWith("For k-means.");
    assertThat(schemas.at("/Metrics/properties").propertyNames()).contains("logLoss", "rmse");
  }

  @Test
  void resultsThatGiveOneNameTwoTypesAreRefused() {
    record Count(int size) {}
    record Word(String size) {}

    assertThatIllegalStateException()
        .isThrownBy(
            () -> MergedSchema.of(Map.of("a", Count.class, "b", Word.class), (name, schema) -> {}))
        .withMessageContaining(".size");
  }

  @Test
  void recordsThatShareASimpleNameKeepTheirOwnSchemas() {
    JsonNode schemas = served.at("/components/schemas");

    assertThat(schemas.at("/PlanLeakage/properties").propertyNames()).contains("model");
    assertThat(schemas.at("/LedgerLeakage/properties").propertyNames())
        .containsExactly("entry", "row", "dataset");
  }

  @Test
  void theProfileExampleWorksAsItStands() {
    JsonNode example = served.at("/paths/~1api~1v1~1profiles/post").findValue("example");

    master.post("/profiles", example.toString()).expect(201);
    master.delete("/profiles/" + example.get("name").asString()).expect(204);
  }

  @Test
  void theFirstJobExampleNeedsNothingUploadedAndEveryOneIsWellFormed() {
    JsonNode examples = served.at("/paths/~1api~1v1~1jobs/post").findValue("examples");
    assertThat(examples.propertyNames()).first().isEqualTo("polynomial");

    for (JsonNode example : examples) {
      String body = example.get("value").toString();
      if (body.contains("_ID")) {
        assertThat(master.post("/plans", body).problem(404)).contains("_ID");
      } else {
        assertThat(master.post("/plans", body).expect(200).get("nodes").asInt()).isEqualTo(4);
      }
    }
  }

  private static String pretty(JsonNode json) {
    var lines = new DefaultIndenter("  ", "\n");
    var separators =
        Separators.createDefaultInstance().withObjectNameValueSpacing(Separators.Spacing.AFTER);
    var printer = new DefaultPrettyPrinter(separators).withObjectIndenter(lines);
    return JsonMapper.shared().writer().with(printer).writeValueAsString(json) + "\n";
  }
}
