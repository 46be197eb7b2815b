package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.system.Api;
import phasor.system.Wait;
import phasor.system.deploy.ContainerSimulator.Running;

/** A pod's restart as the master sees it: gone from DNS, and then back at another address. */
@Tag("slow")
class ReplicaRestartTest {
  private static final int ROWS = 768;

  /** With three parties none is spare, and a block that is taken as lost costs a new sharing. */
  @Test
  void aReplicaThatComesBackCausesNoMoveAndNoNewSharing(@TempDir Path project) throws Exception {
    Path credentials =
        ContainerSimulator.credentials(project.resolve("credentials"), "--parties=3");
    ComposeFile compose = ComposeFile.read();
    try (ContainerSimulator site = new ContainerSimulator(project)) {
      Running master =
          site.start(
              ContainerSimulator.withDatabase(
                  compose.container("master", project), credentials.resolve("postgres/password")));
      List<Running> nodes = new ArrayList<>();
      for (String party : List.of("party-1", "party-1", "party-2", "party-3")) {
        nodes.add(site.start(compose.container(party, project)));
      }
      master.awaitReady();
      String token = Files.readString(credentials.resolve("client/token")).strip();
      Api api = new Api("http://" + master.address() + ":8080/api/v1", token);
      awaitUp(api, 4);
      String dataset = api.upload("a,b\n" + "1,2\n3,4\n".repeat(ROWS / 2), "storage=shares-only");
      Running staying = nodes.get(0);
      double blocks = staying.metric("phasor_node_blocks");
      assertThat(blocks).isPositive().isLessThan(nodes.get(2).metric("phasor_node_blocks"));

      Running leaving = nodes.get(1);
      leaving.kill();
      site.withdraw(leaving.address());
      awaitRest(api);
      // The next master never sees the missing replica's address, and would not wait by itself.
      master.kill();
      Running next = site.restart(master.with("PHASOR_PARTY_WAIT", "3s"), master.address());
      next.awaitReady();
      awaitRest(api);
      awaitUp(api, 3);
      String job = api.submit("gram", Map.of("dataset", dataset));
      Running back = site.restart(leaving, site.newAddress());
      back.awaitReady();
      assertThat(back.studyKey()).isEqualTo(leaving.studyKey()).isNotEqualTo(staying.studyKey());
      assertThat(api.get("/jobs/" + job).get("state").asString()).isEqualTo("running");
      site.publish("party-1", back.address());

      assertThat(Api.vector(api.result(job).at("/matrix/0")))
          .containsExactly(new double[] {10 * ROWS / 2, 14 * ROWS / 2}, within(1e-6));
      assertThat(api.get("/datasets/" + dataset + "/privacy").get("sharings").asInt()).isOne();
      assertThat(staying.metric("phasor_node_blocks")).isEqualTo(blocks);
    }
  }

  private static void awaitUp(Api api, int count) {
    Wait.until(
        count + " nodes to be up",
        () -> api.get("/nodes").findValuesAsString("state"),
        states -> states.stream().filter("up"::equals).count() == count);
  }

  private static void awaitRest(Api api) {
    Wait.until(
        "party-1 to wait", () -> api.get("/nodes").toString().contains("waits for 1 of its"));
  }
}
