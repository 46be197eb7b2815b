package phasor.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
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
  private static final Pattern IN_POSTGRES =
      Pattern.compile(
          "(?:docker compose exec -T postgres|kubectl -n (\\S+) exec (?:-i )?(\\S+) --) (.*)");

  @TempDir private static Path project;
  private static String page;
  private static ControlPlane plane;
  private static KubernetesApi api;
  private static FakeKubelet kubelet;
  private static ContainerSimulator site;
  private static DockerStandIn docker;
  private static Running pod;

  /** The page's shell variables so far. */
  private static String exports = "";

  private static final List<String> RAN = new ArrayList<>();

  @BeforeAll
  static void start() throws Exception {
    ControlPlane.need("pg_dump", "pg_restore");
    page = Files.readString(Clusters.ROOT.resolve("docs/deploy.md"));
    plane = new ControlPlane(project.resolve("control-plane"));
    plane.start();
    api = plane.api();
    kubelet = new FakeKubelet(api);
    site = new ContainerSimulator(project);
    docker = new DockerStandIn(site, project);
    Overlay.copyManifests(project);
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

  /** The commands in a text's shell blocks. Indented lines go on with the command before them. */
  private static List<String> commands(String text) {
    return Pattern.compile("(?ms)^```sh\n(.*?)\n```")
        .matcher(text)
        .results()
        .flatMap(block -> Stream.of(block.group(1).split("\n(?![ )])")))
        .filter(command -> !command.startsWith("#"))
        .toList();
  }

  private static List<String> section(String heading) {
    Matcher section = Pattern.compile("(?ms)^#+ " + heading + "\n(.*?)^##+ ").matcher(page);
    assertThat(section.find()).as(heading).isTrue();
    return commands(section.group(1));
  }

  /** Runs commands of the page, and gives what the last printed. */
  private static String follow(List<String> commands) throws Exception {
    String printed = "";
    for (String command : commands) {
      RAN.add(command);
      printed = follow(command);
    }
    return printed;
  }

  private static String follow(String command) throws Exception {
    Matcher postgres = IN_POSTGRES.matcher(command);
    if (command.startsWith("export ")) {
      exports += command + "\n";
    } else if (postgres.matches()) {
      if (postgres.group(1) != null) {
        assertThat(api.pods(postgres.group(1))).map(Overlay::name).contains(postgres.group(2));
      }
      shell(docker.inPostgres(postgres.group(3)));
    } else if (command.startsWith("docker ")) {
      docker.run(shell("echo " + command).strip());
    } else if (command.contains(" port-forward ")) {
      forward(command);
    } else {
      return shell(command);
    }
    return "";
  }

  private static CommandRun startShell(String script, Map<String, String> more) {
    Map<String, String> environment = new HashMap<>(plane.environment());
    // Java then looks names up in the simulator's file, and nowhere else.
    environment.put("JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + site.hosts());
    environment.putAll(more);
    String local = (exports + script).replace("/etc/phasor", project + "/credentials");
    if (docker.master() != null) {
      local = local.replace("127.0.0.1:8080", docker.master().address() + ":8080");
    }
    if (pod != null) {
      local = local.replace("localhost:8443", "master.phasor.svc:8443");
    }
    return new CommandRun(project, environment, List.of("/bin/sh", "-ec", local));
  }

  private static String shell(String script) {
    CommandRun run = startShell(script, Map.of()).exits(0);
    assertThat(run.err()).doesNotContain("Warning");
    return run.out();
  }

  /** No kubelet can forward a port, so this starts the master that the Service would lead to. */
  private static void forward(String command) throws IOException {
    String service = command.replaceFirst("port-forward (\\S+) .*", "get $1");
    assertThat(shell(service)).contains(command.replaceFirst(".* (\\d+) &", "$1/TCP"));
    Container master = api.objects("phasor").container("master", project);
    for (String variable : List.of("SPRING_DATASOURCE_URL", "SPRING_DATASOURCE_USERNAME")) {
      master = master.with(variable, docker.master().container().environment().get(variable));
    }
    pod = site.start(master, site.newAddress());
    site.publish("master.phasor.svc", pod.address());
    pod.awaitReady();
    Wait.until("the pod to see the parties", () -> pod.metric("phasor_party_nodes_up") == 3);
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
    follow(section("Credentials"));
    // scikit-learn's model is right on 562 of the 569 rows.
    assertThat(follow(section("Compose"))).containsPattern("98\\.77|0\\.9877");
  }

  @Test
  @Order(2)
  void everyPodIsAdmittedWithThePushedImagesAndTheMasterAnswers() throws Exception {
    List<String> commands = section("Kubernetes");
    int built = commands.indexOf("./phasor credentials");
    follow(commands.subList(0, built));
    for (String target : List.of("master", "node")) {
      editImages("newName: phasor-" + target, "newName: " + docker.image(target).split(":")[0]);
    }

    String nodes = follow(commands.subList(built, commands.size()));
    pod.kill();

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
    shell("kubectl -n phasor create quota full --hard=pods=0");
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

    shell("kubectl -n phasor delete quota full");
    awaitReady("phasor", 7);
  }

  private static boolean isParty(JsonNode pod) {
    return !FakeKubelet.party(pod).isEmpty();
  }

  @Test
  @Order(5)
  void aPartyElsewhereGetsItsPodsAndAnAddressForEach() throws Exception {
    assertThat(follow(section("A party in someone else's cluster")))
        .containsPattern("replica-0 +LoadBalancer")
        .containsPattern("replica-1 +LoadBalancer");
    assertThat(images(awaitReady("phasor-party", 2))).containsOnly(docker.image("node"));
  }

  @Test
  @Order(6)
  void aNodeStartsWithoutAContainer() throws Exception {
    List<String> commands = section("Without containers");
    RAN.addAll(commands);
    String script =
        String.join("\nexec ", commands).replace("/var/lib/phasor", project + "/node-data");
    String address = site.newAddress();
    try (CommandRun node = startShell(script, Map.of("SERVER_ADDRESS", address))) {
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

    for (String command : section("Rotation")) {
      follow(List.of(command));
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
    List<String> commands = section("Backup");
    // Compose's master shares the database, so it starts last, after both ways of restoring.
    String start = "docker compose start master";

    follow(commands.subList(0, 1));
    assertThat(composeApi().delete(model).status()).isEqualTo(204);
    follow(commands.stream().skip(1).filter(command -> !command.equals(start)).toList());
    follow(commands.stream().filter(start::equals).toList());

    assertThat(composeApi().call("GET", model, null).status()).isEqualTo(200);
  }

  @Test
  @Order(9)
  void anUpgradeNeverHasTwoPartiesDownAndUndoesAScalingByHand() throws Exception {
    shell(
        "kubectl -n phasor scale deployment/master --replicas=1\n"
            + "kubectl -n phasor create poddisruptionbudget party-1 --max-unavailable=1"
            + " --selector=app.kubernetes.io/instance=party-1");
    awaitReady("phasor", 6);
    editImages("newTag: 0.1.0", "newTag: next");
    kubelet.takeMostPartiesDown();

    follow(section("Upgrade"));

    assertThat(images(awaitReady("phasor", 7))).filteredOn(i -> i.endsWith(":next")).hasSize(6);
    assertThat(kubelet.takeMostPartiesDown()).isOne();
    assertThat(api.budgets("phasor")).map(Overlay::name).containsExactly("master", "party");
  }

  @Test
  @Order(10)
  void noCommandOfThePageWasLeftOut() {
    assertThat(RAN).containsExactlyInAnyOrderElementsOf(commands(page));
    String prose = page.replaceAll("(?ms)^```sh\n.*?\n```", "");
    assertThat(prose).doesNotContainPattern("(?m)(^    |`)(kubectl|docker|\\./phasor \\w+) ");
  }
}
