package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static phasor.system.deploy.ComposeFile.strings;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import tools.jackson.databind.JsonNode;

class ComposeFileTest {
  private final ComposeFile compose = ComposeFile.read();

  ComposeFileTest() throws IOException {}

  /** This command checks a file against the Compose schema, and needs no engine. */
  @Test
  void composeAcceptsIt() {
    CommandRun.assumeInstalled("docker-compose");
    List<?> check = List.of("docker-compose", "--file", ComposeFile.PATH, "config", "--quiet");
    new CommandRun(Clusters.ROOT, Map.of(), check).exits(0);
  }

  @Test
  void aPartyReachesTheMasterAndNothingElse() {
    JsonNode services = compose.content().get("services");
    for (int i = 1; i <= 4; i++) {
      JsonNode party = compose.service("party-" + i);
      assertThat(party.has("ports")).isFalse();
      assertThat(strings(party.get("networks"))).hasSize(1);
      String network = party.at("/networks/0").asString();
      assertThat(compose.content().at("/networks/" + network + "/internal").asBoolean()).isTrue();
      assertThat(services.propertyNames())
          .filteredOn(name -> strings(services.get(name).get("networks")).contains(network))
          .containsExactlyInAnyOrder("master", "party-" + i);
    }
    assertThat(strings(compose.service("master").get("ports")))
        .containsExactly("127.0.0.1:8080:8080");
  }

  @Test
  void eachServiceIsConfinedAndMountsItsOwnCredentialsOnly() {
    JsonNode services = compose.content().get("services");
    services.forEachEntry(
        (name, service) -> {
          assertThat(service.get("read_only").asBoolean()).isTrue();
          assertThat(strings(service.get("cap_drop"))).containsExactly("ALL");
          assertThat(service.path("environment").propertyNames())
              .noneMatch(variable -> variable.matches(".*(PASSWORD|TOKENS?|KEY)"));
          assertThat(service.get("volumes").findValuesAsString("source"))
              .filteredOn(source -> source.contains("/"))
              .containsExactly("./credentials/" + name);
        });
    assertThat(services.findValuesAsString("source")).doesNotHaveDuplicates();
  }

  @Test
  void neitherImageRunsAsRoot() throws IOException {
    assertThat(List.of(Image.of("node").user(), Image.of("master").user()))
        .containsOnly("10001:10001");
  }
}
