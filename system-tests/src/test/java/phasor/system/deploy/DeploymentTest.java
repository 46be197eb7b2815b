package phasor.system.deploy;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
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
 * The services of docker-compose.yml under mutual TLS, and then the Kubernetes master on the same
 * nodes. Party 1 has replicas behind its name, and party 4's certificate is from another authority,
 * so every job needs those replicas. The tests that take something away come last.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@Tag("slow")
class DeploymentTest {
  private static final int ROWS = 768;
  private static final int COLUMNS = 20;

  /** An entry of X ± A, at parties 1 and 3, has two limbs of 6.5 bytes on disk, more in memory. */
  private static final int SHARE_BYTES = ROWS * COLUMNS * 13;

  private static final String ADA = "the-token-of-a-second-caller";
  private static final int LAST = Integer.MAX_VALUE;

  @TempDir private static Path project;
  private static ContainerSimulator site;
  private static Path credentials;
  private static Container replica;
  private static final List<Running> REPLICAS = new ArrayList<>();
  private static Running spare;
  private static Running second;
  private static Running third;
  private static ImpostorServer stranger;
  private static Running master;

  @BeforeAll
  static void start() throws Exception {
    site = new ContainerSimulator(project);
    credentials = ContainerSimulator.credentials(project.resolve("credentials"), "--mutual-tls");
    Files.writeString(credentials.resolve("master/tokens"), "ada=" + ADA + "\n", APPEND);
    ComposeFile compose = ComposeFile.read();
    Container owner =
        ContainerSimulator.withDatabase(
            compose.container("master", project), credentials.resolve("postgres/password"));

    master = site.start(owner.with("PHASOR_REPLICA_GRACE", "1s"));
    replica =
        compose
            .container("party-1", project)
            .with("PHASOR_NODE_MEMORY_BUDGET", SHARE_BYTES / 2 + "B")
            .with("PHASOR_NODE_DISK_BUDGET", SHARE_BYTES * 2 / 3 + "B");
    REPLICAS.add(site.start(replica));
    REPLICAS.add(site.start(replica));
    spare = site.start(replica, site.newAddress());
    second = site.start(compose.container("party-2", project));
    third = site.start(compose.container("party-3", project));

    Path foreign = ContainerSimulator.credentials(project.resolve("foreign")).resolve("party-4");
    stranger = ImpostorServer.start(site.newAddress(), foreign);
    site.publish("party-4", stranger.address());
    site.publish("party-4", third.address());

    master.awaitReady();
    Stream.concat(REPLICAS.stream(), Stream.of(spare, second, third)).forEach(Running::awaitReady);
    awaitUp(4);
  }

  @AfterAll
  static void stop() {
    site.close();
    if (stranger != null) {
      stranger.server().stop(0);
    }
  }

  private static String read(String file) throws IOException {
    return Files.readString(credentials.resolve(file)).strip();
  }

  private static Api api(String token) {
    return new Api("http://" + master.address() + ":8080/api/v1", token);
  }

  private static Api api() throws IOException {
    return api(read("client/token"));
  }

  private static TlsClient asMaster(Running node) {
    return new TlsClient(node.address(), credentials.resolve("master"), "client");
  }

  private static void awaitUp(int nodes) {
    Wait.until(
        nodes + " nodes to be up",
        () -> api().get("/nodes").findValuesAsString("state"),
        states -> states.stream().filter("up"::equals).count() == nodes);
  }

  private static void awaitDown(String name, String reason) {
    Wait.until(
        name + " to be down",
        () -> api().get("/nodes").get("items").valueStream().toList(),
        nodes ->
            nodes.stream()
                .filter(node -> node.get("name").asString().equals(name))
                .anyMatch(node -> node.path("detail").asString("").matches(reason)));
  }

  /** Rows whose label is exactly 1·x1 + 2·x2 + … */
  private static String table() {
    Random random = new Random(8);
    StringBuilder csv = new StringBuilder();
    for (int j = 1; j <= COLUMNS; j++) {
      csv.append("x").append(j).append(',');
    }
    csv.append("y\n");
    for (int i = 0; i < ROWS; i++) {
      int label = 0;
      for (int j = 1; j <= COLUMNS; j++) {
        int value = random.nextInt(201) - 100;
        label += j * value;
        csv.append(value).append(',');
      }
      csv.append(label).append('\n');
    }
    return csv.toString();
  }

  /** Trains, and sees that each replica held and computed the same part of the share. */
  private static double[] train(String dataset, List<Running> replicas) throws IOException {
    String rows = "phasor_node_rows_computed_total";
    List<Double> before = replicas.stream().map(node -> node.metric(rows)).toList();
    double wholeBefore = third.metric(rows);

    JsonNode result = api().run("linear-regression", Map.of("dataset", dataset));

    double whole = third.metric(rows) - wholeBefore;
    assertThat(whole).isGreaterThanOrEqualTo(ROWS);
    assertThat(third.metric("phasor_node_stored_bytes")).isGreaterThan(SHARE_BYTES);
    for (int i = 0; i < replicas.size(); i++) {
      Running node = replicas.get(i);
      assertThat((node.metric(rows) - before.get(i)) * replicas.size()).isEqualTo(whole);
      assertThat(node.metric("phasor_node_stored_bytes") * replicas.size())
          .isEqualTo(third.metric("phasor_node_stored_bytes"));
      assertThat(node.metric("phasor_node_memory_bytes")).isBetween(1.0, SHARE_BYTES / 2.0);
    }
    JsonNode ledger = api().get("/datasets/" + dataset + "/privacy");
    assertThat(ledger.get("sharings").asInt()).isOne();
    return Api.vector(result.at("/coefficients/0"));
  }

  @Test
  @Order(1)
  void replicasSplitAShareThatNoneCouldHoldAndMayComeAndGo() throws IOException {
    String dataset = api().upload(table(), "label=y");
    double[] weights = train(dataset, REPLICAS);
    for (int j = 0; j < COLUMNS; j++) {
      assertThat(weights[j]).isCloseTo(j + 1, within(1e-3));
    }
    JsonNode leakage = api().get("/datasets/" + dataset + "/privacy").get("leakage");

    site.publish("party-1", spare.address());
    REPLICAS.add(spare);
    awaitUp(5);
    assertThat(train(dataset, REPLICAS)).as("with a third replica").isEqualTo(weights);

    Running lost = REPLICAS.remove(0);
    lost.kill();
    site.withdraw(lost.address());
    Wait.until(
        "the replica to leave",
        () -> !api().get("/nodes").toString().contains(lost.address() + "\""));
    Running empty = site.start(replica, lost.address());
    assertThat(train(dataset, REPLICAS)).as("with one lost").isEqualTo(weights);

    empty.awaitReady();
    site.publish("party-1", empty.address());
    REPLICAS.add(empty);
    awaitUp(5);
    assertThat(train(dataset, REPLICAS)).as("with one replaced").isEqualTo(weights);

    assertThat(api().get("/datasets/" + dataset + "/privacy").get("leakage")).isEqualTo(leakage);
    assertThat(api().delete("/datasets/" + dataset).status()).isEqualTo(204);
    for (Running node : REPLICAS) {
      Wait.until("the share to go", () -> node.metric("phasor_node_blocks") == 0);
    }
  }

  @Test
  void theMasterRefusesAnotherAuthoritysCertificateAndAnotherPartys() {
    awaitDown("party-4@" + stranger.address(), ".*TLS.*certification path.*");
    awaitDown("party-4@" + third.address(), ".*TLS.*name matching party-4.*");
    assertThat(stranger.requests()).hasValue(0);
  }

  @Test
  void aNodeAsksForTheMastersOwnCertificate() throws Exception {
    String token = read("master/party-2.token");
    Path party = credentials.resolve("party-3");

    assertThat(asMaster(second).status(token)).isEqualTo(200);
    assertThat(new TlsClient(second.address(), party, null).status(token))
        .isEqualTo(TlsClient.SHUT);
    assertThat(new TlsClient(second.address(), party, "tls").status(token))
        .isEqualTo(TlsClient.SHUT);
  }

  @Test
  void aTokenOpensItsOwnServiceOnly() throws Exception {
    String token = read("master/party-3.token");

    assertThat(asMaster(third).status(token)).isEqualTo(200);
    assertThat(asMaster(second).status(token)).isEqualTo(401);
    assertThat(api(token).call("GET", "/datasets", null).status()).isEqualTo(401);
    assertThat(asMaster(third).status(read("client/token"))).isEqualTo(401);
  }

  @Test
  void theManagementPortServesNoShares() {
    Api management = new Api("http://" + second.address() + ":9090", "");
    assertThat(management.call("GET", "/shares", null).status()).isEqualTo(404);
  }

  @Test
  void aJobCanBeTracedInTheAuditRecordTheLogAndTheMetrics() throws IOException {
    String dataset = api(ADA).upload("a,b\n1,2\n3,5\n", "name=small");
    String job = api().submit("gram", Map.of("dataset", dataset));
    assertThat(Api.vector(api().result(job).at("/matrix/0")))
        .containsExactly(new double[] {10, 17}, within(1e-9));
    assertThat(api(ADA).delete("/datasets/" + dataset).status()).isEqualTo(204);

    assertThat(api().get("/audit?limit=3").get("items"))
        .map(e -> Stream.of("caller", "action", "subject").map(k -> e.get(k).asString()).toList())
        .containsExactly(
            List.of("ada", "dataset.delete", dataset),
            List.of("admin", "job.submit", job),
            List.of("ada", "dataset.upload", dataset));
    assertThat(master.log())
        .filteredOn(line -> line.path("job").asString("").equals(job))
        .anyMatch(line -> line.get("message").asString().equals("Running a gram job."));

    String base = "http://" + master.address() + ":8080";
    String served = new Api(base, ADA).call("GET", "/actuator/prometheus", null).text();
    String manual = Files.readString(Clusters.ROOT.resolve("docs/deploy.md"));
    assertThat(Pattern.compile("phasor_\\w+").matcher(manual).results().map(MatchResult::group))
        .contains("phasor_party_faults_total", "phasor_jobs_queued", "phasor_node_blocks")
        .allSatisfy(name -> assertThat(served + second.metrics()).contains("# TYPE " + name + " "));
  }

  @Test
  @Order(LAST - 2)
  void tokensAndCertificatesRotateWithNoRestartAndNoOutage() throws Exception {
    String oldCaller = read("client/token");
    String oldParty = read("master/party-2.token");
    int logged = master.log().size();

    ContainerSimulator.credentials(credentials, "--rotate=master", "--rotate=party-2");
    master.awaitLogged("its new token is now in use");
    Wait.until("the caller's new token", () -> api().call("GET", "/nodes", null).status() == 200);
    Certificate renewed = TlsClient.certificate(credentials.resolve("party-2/tls.crt"));
    Wait.until("the new certificate", () -> asMaster(second).serverCertificate().equals(renewed));
    assertThat(asMaster(second).status(oldParty)).isEqualTo(200);
    api(oldCaller).get("/nodes");

    ContainerSimulator.credentials(credentials, "--retire=master", "--retire=party-2");
    String newParty = read("master/party-2.token");
    Wait.until("the party's old token to end", () -> asMaster(second).status(oldParty) == 401);
    Wait.until(
        "the caller's to end", () -> api(oldCaller).call("GET", "/nodes", null).status() == 401);
    assertThat(asMaster(second).status(newParty)).isEqualTo(200);

    JsonNode squares =
        api().run("polynomial", Map.of("coefficients", List.of(0, 0, 1), "values", List.of(3)));
    assertThat(squares.at("/values/0").asDouble()).isCloseTo(9, within(1e-9));
    assertThat(master.log().stream().skip(logged).map(line -> line.get("message").asString()))
        .noneMatch(message -> message.contains("refuses its party's token"));
  }

  /** Sees that a pod would run as this container does, and that its probe is answered. */
  private static void assertAlike(Container pod, Running node) throws IOException {
    Container running = node.container();
    assertThat(pod.image()).isEqualTo(running.image());
    // Only a pod can have replicas, and so a study key that they share.
    assertThat(pod.environment()).containsOnlyKeys("PHASOR_NODE_SHARED_STUDY_KEY_FILE");
    assertThat(second.container().environment()).isEmpty();
    assertThat(pod.empty()).containsExactlyInAnyOrderElementsOf(running.empty());
    assertThat(running.given()).containsOnlyKeys("/run/phasor");
    assertThat(pod.given()).containsOnlyKeys("/run/phasor", "/run/phasor-study");
    for (String file : List.of("settings.yml", "tokens", "tls.crt", "tls.key", "ca.crt")) {
      assertThat(pod.given().get("/run/phasor").resolve(file))
          .hasSameBinaryContentAs(running.given().get("/run/phasor").resolve(file));
    }
    assertThat(new Running(pod, node.address(), node.run(), node.paths()).isReady()).isTrue();
  }

  @Test
  @Order(LAST - 1)
  void theOverlaysMasterServesTlsAndTrainsOnListedReplicas() throws Exception {
    String address = site.newAddress();
    List<String> listed = REPLICAS.stream().map(n -> "https://" + n.address() + ":8443").toList();
    ContainerSimulator.credentials(
        credentials, "--address=party-1=" + String.join(",", listed), "--master-host=" + address);
    Overlay owner = Overlay.render(project, "master");
    Path password = owner.secret("postgres", project).resolve("password");
    Running pod =
        site.start(
            ContainerSimulator.withDatabase(owner.container("master", project), password), address);

    Overlay together = Overlay.render(project, "one-cluster");
    assertThat(together.named("Deployment", "master"))
        .isEqualTo(owner.named("Deployment", "master"));
    assertAlike(together.container("party-2", project), second);
    assertAlike(Overlay.render(project, "party").container("party", project), REPLICAS.get(0));

    pod.awaitReady();
    Wait.until("the pod to see five nodes", () -> pod.metric("phasor_party_nodes_up") == 5);
    Path trusted = credentials.resolve("client/truststore.jks");
    Map<String, String> caller =
        Map.of(
            "PHASOR_URL",
            "https://" + address + ":8443",
            "PHASOR_TOKEN",
            read("client/token"),
            "JAVA_TOOL_OPTIONS",
            "-XX:TieredStopAtLevel=1 -Djavax.net.ssl.trustStore=\"" + trusted + "\"");
    JsonNode result =
        CommandRun.phasor(caller, "train", Clusters.WDBC, "--label", "diagnosis", "--json").json();

    // scikit-learn's model gets 562 of the 569 rows right.
    assertThat(result.at("/metrics/train/accuracy").asDouble()).isEqualTo(562.0 / 569);
    // Those rows make nine blocks.
    for (Running node : REPLICAS) {
      Wait.until("three blocks on each replica", () -> node.metric("phasor_node_blocks") == 3);
    }
  }

  @Test
  @Order(LAST)
  void aStoppingMasterFinishesAnUploadAndNoLogHoldsASecret() throws IOException {
    String rows = "a,b\n1,2\n";
    String head =
        "POST /api/v1/datasets HTTP/1.1\r\nHost: master\r\nAuthorization: Bearer %s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n"
            .formatted(ADA, rows.length());
    try (Socket socket = new Socket(master.address(), 8080)) {
      var answer = new BufferedReader(new InputStreamReader(socket.getInputStream(), US_ASCII));
      socket.getOutputStream().write(head.getBytes(US_ASCII));
      assertThat(answer.readLine()).startsWith("HTTP/1.1 100");

      master.run().process().destroy();
      master.awaitLogged("Commencing graceful shutdown");
      socket.getOutputStream().write(rows.getBytes(US_ASCII));

      assertThat(answer.lines().filter(line -> !line.isEmpty()).findFirst().orElseThrow())
          .startsWith("HTTP/1.1 201");
    }
    third.run().process().destroy();

    List<String> secrets =
        List.of(
            read("master/party-3.token"),
            read("master/encryption-key"),
            read("postgres/password"),
            ADA);
    for (Running service : List.of(master, third)) {
      assertThat(service.run().end().out()).doesNotContain(secrets);
      assertThat(service.isReady()).isFalse();
      assertThat(service.log())
          .anyMatch(line -> line.get("message").asString().equals("Graceful shutdown complete"));
    }
  }
}
