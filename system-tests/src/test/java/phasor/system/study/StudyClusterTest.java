package phasor.system.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import phasor.cluster.ClusterSpec;
import phasor.cluster.LocalCluster;
import phasor.cluster.Role;
import phasor.owner.OwnerFile;
import phasor.share.WideMatrix;
import phasor.study.analysis.StudyRounds;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.key.Sha256;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyPlan;
import phasor.study.total.RoundTotals;
import phasor.system.Api;
import phasor.system.Clusters;
import phasor.system.Wait;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Proxies;
import phasor.system.proxy.Proxy;
import phasor.system.proxy.Response;
import phasor.system.sharesonly.StolenData;
import phasor.wire.Frames;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Studies on a cluster of their own, which can be harmed, and searched for what it holds. */
@Tag("slow")
class StudyClusterTest {
  private static final Proxies PROXIES = new Proxies();
  private static LocalCluster cluster;

  private final Api master = Api.of(cluster.master());
  private Path home;
  private List<TestOwner> owners;
  private ObjectNode plan;

  @BeforeAll
  static void start() {
    Clusters.awaitArchives();
    cluster =
        ClusterSpec.temporary()
            .brief()
            .route(PROXIES::route)
            .set(Role.MASTER, "logging.level.phasor", "trace")
            .set(Role.NODE, "logging.level.phasor", "trace")
            .start();
  }

  @AfterAll
  static void stop() {
    cluster.close();
    PROXIES.close();
  }

  @BeforeEach
  void makeOwners(@TempDir Path folder) {
    home = folder;
    owners = TestOwner.clinics(home);
    plan = TestPlans.of(cluster, owners, TestPlans.LOGISTIC);
  }

  @AfterEach
  void mend() {
    PROXIES.useAll(Handler.FORWARD);
    cluster.master().awaitNodes();
  }

  @Test
  void aLyingPartyIsNamedAndLeftOut() {
    lie(2);

    String study = finished(TestPlans.start(master, plan, owners));

    assertThat(master.get(study).get("warnings").toString()).contains("party-2 disagreed");
    assertThat(owners.get(0).notes).anyMatch(note -> note.contains("party-2 is not that of"));
    assertThat(master.get("/nodes").findValuesAsString("state")).containsOnly("up");
  }

  @Test
  void withOnePartyDeadALiarMakesItWaitAndThenItGoesOn() {
    lie(1);
    PROXIES.of(cluster.node(4)).use(Handler.CUT);
    String study = TestPlans.start(master, plan, owners);
    awaitWaitingFor(study, "party-4");

    PROXIES.of(cluster.node(4)).use(Handler.FORWARD);

    finished(study);
  }

  @Test
  void twoLiarsFailItWithNoResult() {
    lie(1);
    lie(2);

    String study = TestPlans.start(master, plan, owners);

    owners.forEach(owner -> assertThat(owner.refusal()).contains("No three parties agree"));
    assertThat(master.get(study).at("/error/code").asString()).isEqualTo("parties-disagree");
    master.call("GET", study + "/result", null).problem(409);
  }

  @Test
  void itOutlivesAKilledMasterAKilledNodeAndARestartedOne() {
    // Round 1 cannot close, so the master dies with every envelope in and no sum.
    PROXIES.useAll(Handler.CUT.onlyFor(request -> request.path().equals("/study-sums")));
    String study = TestPlans.start(master, plan, owners);
    awaitWaitingFor(study, "party-1");

    cluster.master().kill();
    cluster.node(3).kill();
    cluster.node(4).kill();
    PROXIES.useAll(Handler.FORWARD);
    cluster.node(4).start();
    cluster.master().start();

    finished(study);
    assertThat(master.get(study).get("warnings").toString()).contains("party-3 did not answer");
    cluster.node(3).start();
  }

  @Test
  void noOwnersSumsOrValuesAreInTheDatabaseTheLogsOrTheTraffic() throws Exception {
    ByteSearch secrets = new ByteSearch();
    for (TestOwner owner : owners) {
      mark(owner, secrets);
    }
    ByteArrayOutputStream traffic = new ByteArrayOutputStream();
    Handler tap =
        (request, upstream) -> {
          Response response = upstream.send(request);
          synchronized (traffic) {
            traffic.writeBytes((request + " " + request.headers()).getBytes(UTF_8));
            traffic.writeBytes(request.body());
            traffic.writeBytes(response.body());
          }
          return response;
        };
    PROXIES.useAll(tap);
    JsonNode created = master.post("/studies", plan).expect(201);
    String id = created.get("id").asString();
    ByteArrayOutputStream database = new ByteArrayOutputStream();
    try (Proxy front = new Proxy(cluster.master().url())) {
      front.use(tap);
      for (int i = 0; i < owners.size(); i++) {
        if (i == 2) {
          Wait.until(
              "two contributions",
              () -> master.get("/studies/" + id).get("waitingFor").size() == 1);
          assertThat(dump(database)).as("envelopes").isEqualTo(8);
        }
        String url = created.get("invitations").get(i).get("url").asString();
        owners.get(i).join(url.replace(cluster.master().url().toString(), front.url().toString()));
      }
      owners.forEach(TestOwner::result);
    }
    assertThat(dump(database)).as("envelopes").isZero();
    ByteSearch totals = addSums(id, secrets);

    assertThat(secrets.in(database.toByteArray())).isEmpty();
    assertThat(secrets.in(traffic.toByteArray())).isEmpty();
    assertThat(secrets.inFiles(cluster.dataDir())).isEmpty();
    // The controls: the same searches find what is known to be there.
    assertThat(totals.in(database.toByteArray())).contains("total");
    assertThat(totals.in(traffic.toByteArray())).contains("envelope");
    assertThat(secrets.inFiles(home))
        .anyMatch(found -> found.endsWith("a cost"))
        .anyMatch(found -> found.endsWith("a name"));
  }

  /** Gives the owner costs that occur nowhere by chance, and a column that the plan leaves out. */
  private void mark(TestOwner owner, ByteSearch secrets) throws IOException {
    Random random = new Random(owner.name.hashCode());
    List<String> lines = new ArrayList<>();
    for (String line : Files.readAllLines(owner.file)) {
      String[] cells = line.split(",");
      double cost = 1000 + 1000 * random.nextDouble();
      cells[6] = lines.isEmpty() ? "cost" : Double.toString(cost);
      lines.add(String.join(",", cells) + (lines.isEmpty() ? ",patient" : ",Quentin Marker"));
      if (lines.size() > 1 && lines.size() < 5) {
        secrets.addNumber("a cost", cost);
      }
    }
    owner.file = Files.write(home.resolve("private-" + owner.name + ".csv"), lines);
    secrets.addText("a name", "Quentin Marker").addText("the file's name", "private-" + owner.name);
  }

  /** Adds sums of each owner in each round, and their opened shares. Returns what is no secret. */
  private ByteSearch addSums(String id, ByteSearch secrets) throws Exception {
    StudyPlan parsed = StudyPlan.parse(Api.JSON.writeValueAsBytes(plan));
    StudyRounds rounds = new StudyRounds(parsed);
    ByteSearch known = new ByteSearch();
    Api relay = new Api(cluster.master().url() + "/api/v1/studies/" + id + "/owner", token(id));
    while (rounds.state() == StudyRounds.State.RUNNING) {
      RoundHeader header = rounds.header();
      for (int place = 0; place < owners.size(); place++) {
        TestOwner owner = owners.get(place);
        double[] sums = rounds.sums(new OwnerFile(owner.file, Map.of()).read(parsed).cohort());
        // The costs in round 1, and later the deviance.
        secrets.addNumber(owner.name + "'s sum", sums[1]);
        Path record = owner.folder.resolve("studies/" + id + "/round-" + header.round());
        byte[] envelope = Contribution.parse(parsed, Files.readAllBytes(record)).envelopes().get(0);
        byte[] share =
            TestPlans.secretOf(cluster.node(1))
                .open(header.forEnvelope(place, 0), VerifyingKey.body(envelope))
                .orElseThrow();
        secrets.addStartOfFrame(owner.name + "'s share", share);
        known.addStartOfFrame("envelope", envelope);
      }
      byte[] relayed = relay.call("GET", "/rounds/" + header.round(), null).body();
      SignedSums sums = SignedSums.parse(parsed, header, relayed);
      double[] totals = RoundTotals.decode(parsed, header, sums).orElseThrow().values();
      known.addNumber("total", totals[1]);
      rounds.accept(totals);
    }
    return known;
  }

  private String token(String id) {
    return master
        .get("/studies/" + id + "/invitations")
        .at("/items/0/url")
        .asString()
        .split("#")[1];
  }

  /** Writes every table as text and every sealed value opened, and counts the envelopes. */
  private static int dump(ByteArrayOutputStream out) throws Exception {
    new StolenData(cluster, new double[5]).dump().values().forEach(out::writeBytes);
    try (Connection database = Clusters.connect(cluster.database());
        ResultSet count =
            database.createStatement().executeQuery("select count(*) from study_envelope")) {
      count.next();
      return count.getInt(1);
    }
  }

  /** Makes a party send wrong sums under its true signature. */
  private void lie(int number) {
    StudyPlan parsed = StudyPlan.parse(Api.JSON.writeValueAsBytes(plan));
    Handler liar =
        (request, node) -> {
          Response honest = node.send(request);
          ByteBuffer in = ByteBuffer.wrap(request.body());
          in.position(Integer.BYTES + in.getInt());
          int round = in.getInt();
          byte[] question = new byte[Sha256.BYTES];
          in.get(question);
          RoundHeader header =
              new RoundHeader(parsed.id(), round, Sha256.fromBytes(question), in.getInt());
          WideMatrix sum = (WideMatrix) Frames.read(VerifyingKey.body(honest.body()));
          sum.set(0, 1, sum.real(0, 1).add(BigInteger.valueOf(number)), sum.imaginary(0, 1));
          return honest.withBody(
              TestPlans.secretOf(cluster.node(number))
                  .signingKey()
                  .sign(header.forSum(number - 1), Frames.toBytes(sum)));
        };
    PROXIES.of(cluster.node(number)).use(liar.onlyFor(r -> r.path().equals("/study-sums")));
  }

  private void awaitWaitingFor(String study, String party) {
    Wait.until(
        party + " to be missed",
        () -> master.get(study).get("waitingFor").toString().contains(party));
  }

  private String finished(String study) {
    owners.forEach(
        owner -> TestPlans.assertMatchesR(Api.JSON.valueToTree(owner.result()), "logistic"));
    TestPlans.assertMatchesR(master.get(study + "/result"), "logistic");
    return study;
  }
}
