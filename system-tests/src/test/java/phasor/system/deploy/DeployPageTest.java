package phasor.system.deploy;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import phasor.owner.OwnerDirectory;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import phasor.system.Wait;
import phasor.system.deploy.ContainerSimulator.Running;
import tools.jackson.databind.JsonNode;

/**
 * Follows docs/deploy.md from top to bottom, on a real Kubernetes control plane. Each test runs the
 * commands of its sections and goes on from where the last left off.
 */
@Tag("slow")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeployPageTest {
  @TempDir private static Path project;
  private static DeployPage page;
  private static ControlPlane plane;
  private static KubernetesApi api;
  private static FakeKubelet kubelet;
  private static ContainerSimulator site;
  private static DockerStandIn docker;

  @BeforeAll
  static void start() throws Exception {
    ControlPlane.need("docker-compose", "pg_dump", "pg_restore");
    plane = new ControlPlane(project.resolve("control-plane"));
    plane.start();
    api = plane.api();
    kubelet = new FakeKubelet(api);
    site = new ContainerSimulator(project);
    docker = new DockerStandIn(site, project);
    page = new DeployPage(project, plane, site, docker);
    Overlay.copyManifests(project);
    for (String file : List.of("docker-compose.yml", "docker-compose.owners.yml")) {
      Files.copy(Clusters.ROOT.resolve(file), project.resolve(file));
    }
    for (String file :
        List.of("phasor", "examples", "compute-service/target/compute-service.jar")) {
      Path target = Clusters.ROOT.resolve(file);
      Files.createSymbolicLink(project.resolve(target.getFileName()), target);
    }
  }

  @AfterAll
  static void stop() {
    AutoCloseable[] started = {kubelet, site, plane};
    assertAll(Stream.of(started).filter(Objects::nonNull).map(part -> part::close));
  }

  private static void editImages(String from, String to) throws IOException {
    Path file = project.resolve("k8s/images/kustomization.yaml");
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  private static List<JsonNode> awaitReady(String namespace, int count) {
    return Wait.until(
        count + " ready pods",
        () -> api.pods(namespace),
        pods -> pods.size() == count && pods.stream().allMatch(FakeKubelet::isReady));
  }

  private static List<String> images(List<JsonNode> pods) {
    return pods.stream().map(each -> each.at("/spec/containers/0/image").asString()).toList();
  }

  private static List<String> uids(List<JsonNode> pods) {
    return pods.stream().map(each -> each.at("/metadata/uid").asString()).toList();
  }

  private static Api composeApi() throws IOException {
    String token = Files.readString(project.resolve("credentials/client/token")).strip();
    return new Api("http://" + docker.master().address() + ":8080/api/v1", token);
  }

  @Test
  @Order(1)
  void composeTrainsAModel() throws Exception {
    page.follow(page.section("Credentials"));
    // scikit-learn's model is right on 562 of the 569 rows.
    assertThat(page.follow(page.section("Compose"))).containsPattern("98\\.77|0\\.9877");
  }

  @Test
  @Order(2)
  void everyPodIsAdmittedWithThePushedImagesAndTheMasterAnswers() throws Exception {
    List<String> commands = page.section("Kubernetes");
    int built = commands.indexOf("./phasor credentials");
    page.follow(commands.subList(0, built));
    for (String target : List.of("master", "node")) {
      editImages("newName: phasor-" + target, "newName: " + docker.image(target).split(":")[0]);
    }

    String nodes = page.follow(commands.subList(built, commands.size()));
    page.forwardedMaster().kill();

    assertThat(nodes).containsPattern("party-3 +up");
    assertThat(images(awaitReady("phasor", 7)))
        .containsOnly(docker.image("master"), docker.image("node"), "postgres:17.5");
  }

  @Test
  @Order(3)
  void aDrainTakesOnePartyAndOneMasterAtATime() {
    List<JsonNode> pods = awaitReady("phasor", 7);
    Wait.until(
        "the budgets to count the ready pods",
        () ->
            api.budgets("phasor").stream()
                .allMatch(budget -> budget.at("/status/disruptionsAllowed").asInt(0) > 0));
    kubelet.pause(true);

    List<String> evicted = pods.stream().filter(api::evict).map(Overlay::name).toList();

    kubelet.pause(false);
    assertThat(evicted).filteredOn(name -> name.startsWith("party-")).containsExactly("party-1-0");
    assertThat(evicted).filteredOn(name -> name.startsWith("master-")).hasSize(1);
    JsonNode next = pods.stream().filter(p -> Overlay.name(p).equals("party-2-0")).findAny().get();
    Wait.until("the next party to be let go once the first is back", () -> api.evict(next));
    awaitReady("phasor", 7);
  }

  /** A quota draws out the moment between a pod's end and its successor. */
  @Test
  @Order(4)
  void aPartyWhosePodDoesNotExistStillCountsAsDown() {
    page.shell("kubectl -n phasor create quota full --hard=pods=0");
    Wait.until(
        "the quota to hold",
        () -> api.list("/api/v1/resourcequotas").get(0).at("/status/used").has("pods"));
    JsonNode pod = awaitReady("phasor", 7).stream().filter(DeployPageTest::isParty).findAny().get();
    Wait.until("the first eviction", () -> api.evict(pod));
    Wait.until(
        "the budget to see three pods",
        () -> api.budgets("phasor").get(1).at("/status/expectedPods").asInt() == 3);

    assertThat(api.pods("phasor"))
        .filteredOn(DeployPageTest::isParty)
        .hasSize(3)
        .noneMatch(api::evict);

    page.shell("kubectl -n phasor delete quota full");
    awaitReady("phasor", 7);
  }

  private static boolean isParty(JsonNode pod) {
    return !FakeKubelet.party(pod).isEmpty();
  }

  @Test
  @Order(5)
  void aPartyElsewhereGetsItsPodsAndAnAddressForEach() throws Exception {
    assertThat(page.follow(page.section("A party in someone else's cluster")))
        .containsPattern("replica-0 +LoadBalancer")
        .containsPattern("replica-1 +LoadBalancer");
    assertThat(images(awaitReady("phasor-party", 2))).containsOnly(docker.image("node"));
  }

  @Test
  @Order(6)
  void aNodeStartsWithoutAContainer() throws Exception {
    List<String> commands = page.section("Without containers");
    commands.forEach(page::countAsRun);
    String script =
        String.join("\nexec ", commands).replace("/var/lib/phasor", project + "/node-data");
    String address = site.newAddress();
    try (CommandRun node = page.startShell(script, Map.of("SERVER_ADDRESS", address))) {
      node.runsUntil("the node to start", () -> node.out().contains("Application in "));
      Path master = project.resolve("credentials/master");
      String token = Files.readString(master.resolve("party-1.token")).strip();
      assertThat(new TlsClient(address, master, "client").status(token)).isEqualTo(200);
    }
  }

  @Test
  @Order(7)
  void aTokenRotatesWithTheMastersAlwaysAcceptedAndNoPodRestarted() throws Exception {
    List<String> before = uids(awaitReady("phasor", 7));
    JsonNode template = api.objects("phasor").named("StatefulSet", "party-2").at("/spec/template");
    List<String> used = new ArrayList<>();
    String accepted = "";

    for (String command : page.section("Rotation")) {
      page.follow(List.of(command));
      Overlay now = api.objects("phasor");
      used.add(Files.readString(now.secret("master", project).resolve("party-2.token")).strip());
      accepted = Files.readString(now.secret("party-2", project).resolve("tokens"));
      assertThat(accepted).contains(used.get(used.size() - 1));
      assertThat(now.named("StatefulSet", "party-2").at("/spec/template")).isEqualTo(template);
    }

    assertThat(accepted).doesNotContain(used.get(0));
    assertThat(uids(api.pods("phasor"))).isEqualTo(before);
  }

  @Test
  @Order(8)
  void aRestoredDumpBringsBackADeletedModel() throws Exception {
    String model = "/models/" + composeApi().get("/models").at("/items/0/id").asString();
    List<String> commands = page.section("Backup");
    // Compose's master shares the database, so it starts last, after both ways of restoring.
    String start = "docker compose start master";

    page.follow(commands.subList(0, 1));
    assertThat(composeApi().delete(model).status()).isEqualTo(204);
    page.follow(commands.stream().skip(1).filter(command -> !command.equals(start)).toList());
    page.follow(commands.stream().filter(start::equals).toList());

    assertThat(composeApi().call("GET", model, null).status()).isEqualTo(200);
  }

  @Test
  @Order(9)
  void anUpgradeNeverHasTwoPartiesDownAndUndoesAScalingByHand() throws Exception {
    page.shell(
        "kubectl -n phasor scale deployment/master --replicas=1\n"
            + "kubectl -n phasor create poddisruptionbudget party-1 --max-unavailable=1"
            + " --selector=app.kubernetes.io/instance=party-1");
    awaitReady("phasor", 6);
    editImages("newTag: 0.2.0", "newTag: next");
    kubelet.takeMostPartiesDown();

    page.follow(page.section("Upgrade"));

    assertThat(images(awaitReady("phasor", 7))).filteredOn(i -> i.endsWith(":next")).hasSize(6);
    assertThat(kubelet.takeMostPartiesDown()).isOne();
    assertThat(api.budgets("phasor")).map(Overlay::name).containsExactly("master", "party");
  }

  @Test
  @Order(10)
  void aReplicaTakesItsPartysStudyKeyFromTheSecret() throws Exception {
    Running first =
        site.start(api.objects("phasor-party").container("party", project), site.newAddress());
    first.awaitReady();
    first.kill();
    List<String> before = uids(api.pods("phasor-party"));

    for (String command : page.section("The parties' keys")) {
      page.countAsRun(command);
      String volume = first.paths().get("/var/lib/phasor").toString();
      page.shell(
          command.replaceFirst("exec (\\S+) -- cat /var/lib/phasor", "get pod $1; cat " + volume));
    }

    Running second =
        site.start(api.objects("phasor-party").container("party", project), site.newAddress());
    second.awaitReady();
    second.kill();
    assertThat(second.studyKey()).isEqualTo(first.studyKey());
    Wait.until(
        "new pods", () -> uids(api.pods("phasor-party")).stream().noneMatch(before::contains));
  }

  @Test
  @Order(11)
  void ownersFinishAStudyOverTlsAtTheMastersPublicAddress() throws Exception {
    Files.writeString(
        project.resolve("k8s/overlays/one-cluster/kustomization.yaml"),
        "  - ../../owners\n",
        APPEND);
    site.publish("phasor.example.org", docker.master().address());
    // An earlier section gave party-1 this name.
    site.publish("phasor.partner.example", docker.party(1).address());
    List<String> commands = page.section("Letting owners in");
    String join = commands.get(commands.size() - 1);

    assertThat(page.follow(commands.subList(0, commands.size() - 1))).contains("LoadBalancer");
    assertThat(api.objects("phasor").container("master", project).environment())
        .containsEntry("PHASOR_PUBLIC_URL", "https://phasor.example.org:8443");
    Wait.until("the parties", () -> docker.master().metric("phasor_party_nodes_up") == 3);
    JsonNode invitations = createStudy();
    page.countAsRun(join);
    List<CommandRun> owners = new ArrayList<>();
    try {
      for (JsonNode invitation : invitations) {
        owners.add(startOwner(invitation, join));
      }
      owners.forEach(owner -> assertThat(owner.exits(0).out()).contains("1,020 rows"));
    } finally {
      owners.forEach(CommandRun::close);
    }
  }

  /** Creates it under another of the master's names than the owners use. */
  private static JsonNode createStudy() throws IOException {
    site.publish("master", docker.master().address());
    String phasor = "PHASOR_URL=https://master:8443 ./phasor ";
    List<Object> owners = new ArrayList<>();
    for (String name : List.of("north", "south", "west")) {
      Path folder = project.resolve(name + "/.phasor/owner");
      owners.add(
          Map.of("name", name, "key", new OwnerDirectory(folder).key().verifyingKey().text()));
    }
    List<?> parties =
        Api.JSON.readTree(page.shell(phasor + "nodes --json")).findParents("studyKey").stream()
            .filter(node -> node.get("studyKey").isString())
            .map(node -> Map.of("name", node.get("party"), "key", node.get("studyKey")))
            .toList();
    Files.writeString(
        project.resolve("plan.json"),
        """
        {"version": 1, "name": "Ages", "nonce": "once", "minCell": 10, "owners": %s, "parties": %s,
         "columns": [{"name": "age"}],
         "analyses": [{"name": "ages", "type": "summary", "features": ["age"]}]}
        """
            .formatted(Api.JSON.writeValueAsString(owners), Api.JSON.writeValueAsString(parties)));
    return Api.JSON
        .readTree(page.shell(phasor + "study create plan.json --json"))
        .get("invitations");
  }

  /** In a home of its own, with what it was sent and no token. */
  private static CommandRun startOwner(JsonNode invitation, String command) throws IOException {
    String name = invitation.get("owner").asString();
    String url = invitation.get("url").asString();
    assertThat(url).startsWith("https://phasor.example.org:8443/");
    Path home = project.resolve(name);
    Files.writeString(home.resolve("invitation.txt"), url);
    Files.copy(
        project.resolve("credentials/client/truststore.jks"), home.resolve("truststore.jks"));
    Files.copy(project.resolve("examples/clinics/" + name + ".csv"), home.resolve("rows.csv"));
    Files.createSymbolicLink(home.resolve("phasor"), CommandRun.PHASOR);
    Map<String, String> environment =
        Map.of(
            "HOME", home.toString(), "JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + site.hosts());
    return new CommandRun(home, environment, List.of("/bin/sh", "-c", "echo yes | " + command));
  }

  @Test
  @Order(12)
  void noCommandOfThePageWasLeftOut() {
    page.assertAllWereRun();
  }
}
