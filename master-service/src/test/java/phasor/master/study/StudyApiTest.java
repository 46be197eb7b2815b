package phasor.master.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest.BodyPublishers;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import phasor.master.Reply;
import phasor.master.TestMaster;
import phasor.study.analysis.StudyRounds;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.RoundHeader;
import phasor.study.key.PartySecret;
import phasor.study.key.Sha256;
import phasor.study.key.SigningKey;
import phasor.study.plan.StudyPlan;
import phasor.study.total.SumDealer;
import tools.jackson.databind.JsonNode;

/** The routes of a study whose parties are all down. */
class StudyApiTest {
  private final TestMaster master = TestMaster.shared();
  private final List<SigningKey> keys = Stream.generate(SigningKey::fresh).limit(3).toList();
  private final String text = plan();
  private final StudyPlan plan = StudyPlan.parse(text.getBytes(UTF_8));
  private final RoundHeader first = new StudyRounds(plan).header();
  private final String study = "/studies/" + plan.id();

  private String plan() {
    String member = "{\"name\": \"%s\", \"key\": \"%s\"}";
    return """
    {"version": 1, "name": "Weights", "nonce": "%s", "minCell": 10, "owners": [%s], "parties": [%s],
     "columns": [{"name": "x"}], "analyses": [{"name": "s", "type": "summary", "features": ["x"]}]}
    """
        .formatted(
            UUID.randomUUID(),
            IntStream.range(0, 3)
                .mapToObj(i -> member.formatted("o" + i, keys.get(i).verifyingKey()))
                .collect(joining(",")),
            IntStream.range(1, 4)
                .mapToObj(i -> member.formatted("party-" + i, party(i)))
                .collect(joining(",")));
  }

  private static String party(int seed) {
    byte[] secret = new byte[PartySecret.BYTES];
    Arrays.fill(secret, (byte) seed);
    return new PartySecret(secret).publicKey().text();
  }

  private List<String> create(String body) {
    return master.post("/studies", body).expect(201).findValuesAsString("url").stream()
        .map(url -> url.substring(url.indexOf('#') + 1))
        .toList();
  }

  private Reply as(String token, String method, String path, byte[] body) {
    return master.send(
        master
            .request(path)
            .setHeader("Authorization", "Bearer " + token)
            .method(method, BodyPublishers.ofByteArray(body)));
  }

  private Reply send(String token, int round, byte[] contribution) {
    return as(token, "PUT", study + "/owner/rounds/" + round, contribution);
  }

  private byte[] contribution(int owner, RoundHeader header) {
    return Contribution.seal(
            plan, header, keys.get(owner), SumDealer.deal(new double[header.count()], 3))
        .toBytes();
  }

  private List<byte[]> envelopes() {
    return master
        .bean(JdbcClient.class)
        .sql("select envelope from study_envelope where study = ? order by party")
        .param(plan.id().hex())
        .query((row, number) -> row.getBytes(1))
        .list();
  }

  @Test
  void aStudyIsItsPlansBytes() {
    JsonNode created = master.post("/studies", text).expect(201);

    assertThat(created.get("id").asString()).isEqualTo(Sha256.of(text.getBytes(UTF_8)).hex());
    assertThat(created.at("/invitations/0/url").asString())
        .startsWith(master.url())
        .contains(study + "/owner#");
    assertThat(master.get(study + "/plan").text()).isEqualTo(text);
    assertThat(master.get(study + "/invitations").expect(200).get("items"))
        .isEqualTo(created.get("invitations"));
    assertThat(master.get("/studies").text()).contains(plan.id().hex()).doesNotContain("owner#");
    assertThat(master.post("/studies", text).problem(409)).contains("nonce");
    master.get(study + "/result").problem(409);
    master.get("/studies/unknown").problem(404);
  }

  @Test
  void badPlansAreRefusedWithTheirCause() {
    assertThat(master.post("/studies", "").problem(400)).contains("JSON object");
    assertThat(
            master.post("/studies", text.replace("\"minCell\": 10", "\"minCell\": 9")).problem(422))
        .contains("minCell");
    assertThat(master.post("/studies", text.replace("party-1", "party-9")).problem(422))
        .contains("no party \"party-9\"");
    master.post("/studies", text + " ".repeat(300_000)).problem(413);
  }

  @Test
  void anInvitationOpensOneOwnersRoutesInOneStudyAndNothingElse() {
    String token = create(text).get(1);
    String stranger = create(plan()).get(1);
    byte[] none = {};

    assertThat(as(token, "GET", study + "/owner", none).expect(200).get("owner").asString())
        .isEqualTo("o1");
    for (String path :
        List.of(
            "/studies",
            study,
            study + "/result",
            study + "/invitations",
            "/nodes",
            "/datasets",
            study + "/owner/../invitations")) {
      as(token, "GET", path, none).problem(401);
    }
    as(token, "POST", study + "/cancel", none).problem(401);
    for (String other : List.of(stranger, TestMaster.TOKEN, "x")) {
      for (String path : List.of("", "/plan", "/rounds/1")) {
        as(other, "GET", study + "/owner" + path, none).problem(401);
      }
      as(other, "POST", study + "/owner/leave", none).problem(401);
      send(other, 1, contribution(1, first)).problem(401);
    }
    assertThat(send(token, 1, contribution(0, first)).problem(422)).contains("not signed");
  }

  @Test
  void onlyTheFirstContributionToTheOpenQuestionIsKept() {
    String token = create(text).get(0);
    byte[] sent = contribution(0, first);
    RoundHeader otherQuestion = new RoundHeader(plan.id(), 1, plan.id(), first.count());
    RoundHeader later = new RoundHeader(plan.id(), 2, first.question(), first.count());

    assertThat(send(token, 1, contribution(0, otherQuestion)).problem(422))
        .contains("another question");
    send(token, 2, contribution(0, later)).problem(409);
    send(token, 1, Arrays.copyOf(sent, 100)).problem(422);
    send(token, 1, new byte[100_000]).problem(413);
    assertThat(send(token, 1, sent).status()).isEqualTo(204);
    assertThat(send(token, 1, contribution(0, first)).status()).isEqualTo(204);

    assertThat(envelopes()).containsExactlyElementsOf(Contribution.parse(plan, sent).envelopes());
    assertThat(master.get(study).expect(200).get("waitingFor")).hasToString("[\"o1\",\"o2\"]");
  }

  @Test
  void cancellingDeletesTheEnvelopesAndDeletingEndsTheInvitations() {
    List<String> tokens = create(text);
    send(tokens.get(0), 1, contribution(0, first));
    master.delete(study).problem(409);

    assertThat(master.post(study + "/cancel", "").expect(200).get("state").asString())
        .isEqualTo("cancelled");

    assertThat(envelopes()).isEmpty();
    send(tokens.get(1), 1, contribution(1, first)).problem(409);
    assertThat(master.delete(study).status()).isEqualTo(204);
    as(tokens.get(0), "GET", study + "/owner", new byte[0]).problem(401);
    assertThat(master.get("/audit?subject=" + plan.id()).expect(200).findValuesAsString("action"))
        .containsExactly("study.delete", "study.cancel", "study.create");
  }
}
