package phasor.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.wire.Frames;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class NodeAccessTest {
  private static final Path SPEC =
      Path.of(System.getProperty("phasor.root"), "openapi/compute.json");
  private static final byte[] EMPTY = {};

  @TempDir private static Path data;
  private static TestNode node;

  @BeforeAll
  static void start() throws IOException {
    Path tokens = Files.writeString(data.resolve("tokens"), "old=the-token-that-is-retired\n");
    node = new TestNode(data, "--phasor.node.token-file=" + tokens);
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  private static int status(String token) {
    return node.bare("GET", "/identity", EMPTY, "Authorization", "Bearer " + token).status();
  }

  @Test
  void theSpecInTheRepositoryIsTheOneServed() throws IOException {
    JsonNode served = node.bare("GET", "/v3/api-docs", EMPTY).ok().json();
    if (Boolean.getBoolean("openapi.write")) {
      Files.createDirectories(SPEC.getParent());
      Files.writeString(SPEC, served.toPrettyString() + "\n");
    }
    assertThat(served)
        .withFailMessage("%s is out of date. Run this test with -Dopenapi.write=true.", SPEC)
        .isEqualTo(JsonMapper.shared().readTree(SPEC));
  }

  @Test
  void everyRouteOfTheSpecNeedsTheToken() {
    List<String[]> routes = new ArrayList<>();
    routes.add(new String[] {"GET", "/actuator/prometheus"});
    JsonNode paths = node.bare("GET", "/v3/api-docs", EMPTY).json().get("paths");
    for (String template : paths.propertyNames()) {
      String path = template.replace("{share}", "" + UUID.randomUUID()).replace("{block}", "0");
      for (String method : paths.get(template).propertyNames()) {
        routes.add(new String[] {method.toUpperCase(Locale.ROOT), path});
      }
    }

    assertThat(routes).hasSizeGreaterThanOrEqualTo(9);
    for (String[] route : routes) {
      node.bare(route[0], route[1], EMPTY).isProblem(401, "Bearer");
      node.bare(route[0], route[1], EMPTY, "Authorization", "Bearer " + TestNode.TOKEN + "x")
          .isProblem(401, "Bearer");
    }
    // Frames take a shorter way in than JSON.
    node.bare("POST", "/evaluate", EMPTY, "Content-Type", "application/octet-stream")
        .isProblem(401, "Bearer");
  }

  @Test
  void healthAndSwaggerAreOpenAndLeadNowhereElse() {
    for (String probe : List.of("", "/liveness", "/readiness")) {
      JsonNode health = node.bare("GET", "/actuator/health" + probe, EMPTY).ok().json();
      assertThat(health.get("status").asString()).isEqualTo("UP");
    }
    assertThat(node.bare("GET", "/swagger-ui.html", EMPTY).status()).isEqualTo(302);
    assertThat(node.bare("GET", "/swagger-ui/index.html", EMPTY).ok().type()).contains("html");
    node.bare("GET", "/swagger-ui/swagger-ui-bundle.js", EMPTY).ok();
    node.bare("GET", "/v3/api-docs/swagger-config", EMPTY).ok();

    node.bare("GET", "/swagger-ui/../shares", EMPTY).isProblem(401, "Bearer");
  }

  @Test
  void aBlockMeantForAnotherPartyIsNotStored() {
    String path = "/shares/" + UUID.randomUUID() + "/blocks/0";
    byte[] frame = Frames.toBytes(TestNode.random(1, 1, 1));
    String bearer = "Bearer " + TestNode.TOKEN;

    node.bare("PUT", path, frame, "Authorization", bearer, "Phasor-Party", "party-2")
        .isProblem(409, "belongs to party-1");

    node.send("GET", path).isProblem(404, "does not hold");
    node.bare("PUT", path, frame, "Authorization", bearer, "Phasor-Party", "party-1").ok();
  }

  @Test
  void tokensInTheFileRotateWithoutARestart() throws IOException {
    assertThat(status("the-token-that-is-retired")).isEqualTo(200);

    Files.writeString(data.resolve("tokens"), "new=the-token-that-takes-over\n");

    await().until(() -> status("the-token-that-takes-over") == 200);
    assertThat(status("the-token-that-is-retired")).isEqualTo(401);
  }
}
