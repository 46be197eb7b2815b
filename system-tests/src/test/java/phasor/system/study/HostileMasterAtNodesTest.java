package phasor.system.study;

import static org.assertj.core.api.Assertions.assertThat;
import static phasor.system.study.HostileMaster.envelopes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import phasor.share.WideMatrix;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.envelope.SumRequest;
import phasor.study.key.Sha256;
import phasor.study.key.SigningKey;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyPlan;
import phasor.system.Api;
import phasor.wire.Frames;
import tools.jackson.databind.node.ObjectNode;

/** What a master might send a node to get at less than the total of all owners. */
class HostileMasterAtNodesTest extends HostileMasterTestBase {
  private static final String UNSIGNED = "is not signed by its owner";

  @Test
  void aSumOverFewerThanAllOwnersIsRefused() {
    HostileMaster master = master(plan).inviteAll();
    List<Contribution> sent = master.contributions(1);
    List<byte[]> all = envelopes(sent, 0);
    RoundHeader header = sent.get(0).header();

    assertThat(master.post(0, master.planBytes, header, all).status()).isEqualTo(200);
    for (int count = 0; count < all.size(); count++) {
      assertThat(master.post(0, master.planBytes, header, all.subList(0, count)).problem(422))
          .contains("one envelope from each");
    }
  }

  @Test
  void zerosThatTheMasterSealsInOtherOwnersPlacesAreRefused() {
    HostileMaster master = master(plan).inviteAll();
    Contribution victim = master.contribution(NORTH, 1);
    RoundHeader header = victim.header();
    List<byte[]> envelopes = new ArrayList<>(List.of(victim.envelopes().get(0)));
    for (int place : List.of(SOUTH, WEST)) {
      envelopes.add(zeros(master.plan(), header, place, SigningKey.fresh()));
    }

    assertThat(master.post(0, master.planBytes, header, envelopes).problem(422)).contains(UNSIGNED);
  }

  @Test
  void aMadeUpPlanOfOneVictimAndTwoPuppetsIsRefused() {
    HostileMaster master = master(plan).inviteAll();
    Contribution victim = master.contribution(NORTH, 1);

    Api.Reply reply = postAmongPuppets(master, victim, null);

    assertThat(reply.problem(422)).contains("Envelope 1 " + UNSIGNED);
  }

  @Test
  void aVictimsCiphertextThatAPuppetSignsAsItsOwnDoesNotOpen() {
    HostileMaster master = master(plan).inviteAll();
    Contribution victim = master.contribution(NORTH, 1);

    Api.Reply reply = postAmongPuppets(master, victim, SigningKey.fresh());

    assertThat(reply.problem(422)).isEqualTo("Envelope 1 does not open.");
  }

  /** The owners' keys stand in for owners that run careless software. */
  @Test
  void aNodeRefusesAPlanOfTwoOwnersEvenIfBothSign() {
    HostileMaster master = master(plan);
    StudyPlan three = master.plan();
    plan.withArray("owners").remove(WEST);
    byte[] two = Api.JSON.writeValueAsBytes(plan);
    RoundHeader header = new RoundHeader(Sha256.of(two), 1, three.id(), 4);
    List<byte[]> envelopes =
        List.of(NORTH, SOUTH).stream()
            .map(place -> zeros(three, header, place, owners.get(place).key()))
            .toList();

    assertThat(master.post(0, two, header, envelopes).problem(422)).contains("at least 3 owners");
  }

  @Test
  void envelopesFromAnotherRoundAreRefused() {
    HostileMaster master = master(plan).inviteAll();
    master.runHonestly(1);
    master.runHonestly(2);
    List<byte[]> old = envelopes(master.contributions(2), 0);
    RoundHeader then = master.contribution(NORTH, 2).header();
    List<byte[]> mixed = new ArrayList<>(envelopes(master.contributions(3), 0));
    mixed.set(WEST, old.get(WEST));
    RoundHeader now = master.contribution(NORTH, 3).header();
    RoundHeader otherNumber = new RoundHeader(then.study(), 3, then.question(), then.count());
    RoundHeader otherQuestion = new RoundHeader(then.study(), 2, now.question(), then.count());

    assertThat(now.count()).isEqualTo(then.count());
    assertThat(master.post(0, master.planBytes, now, mixed).problem(422))
        .contains("Envelope 3 " + UNSIGNED);
    assertThat(master.post(0, master.planBytes, otherNumber, old).problem(422)).contains(UNSIGNED);
    assertThat(master.post(0, master.planBytes, otherQuestion, old).problem(422))
        .contains(UNSIGNED);
  }

  @Test
  void envelopesFromAnotherStudyAreRefused() {
    List<Contribution> first = master(plan).inviteAll().contributions(1);
    endOwners();
    HostileMaster master = master(plan.put("nonce", "another")).inviteAll();
    List<byte[]> mixed = new ArrayList<>(envelopes(master.contributions(1), 0));
    mixed.set(WEST, first.get(WEST).envelopes().get(0));
    RoundHeader now = master.contribution(NORTH, 1).header();
    RoundHeader then = first.get(0).header();

    assertThat(master.post(0, master.planBytes, now, mixed).problem(422)).contains(UNSIGNED);
    assertThat(master.post(0, master.planBytes, then, envelopes(first, 0)).problem(422))
        .contains(UNSIGNED);
  }

  /** The signature's check comes first. Behind it they would not open either. */
  @Test
  void envelopesForAnotherPartyAreRefused() {
    HostileMaster master = master(plan).inviteAll();
    List<Contribution> sent = master.contributions(1);
    RoundHeader header = sent.get(0).header();
    byte[] sealed = VerifyingKey.body(sent.get(NORTH).envelopes().get(1));

    assertThat(master.post(0, master.planBytes, header, envelopes(sent, 1)).problem(422))
        .contains(UNSIGNED);
    assertThat(TestPlans.secretOf(cluster.node(1)).open(header.forEnvelope(NORTH, 1), sealed))
        .isEmpty();
  }

  @Test
  void noOtherRouteOpensAnEnvelopeAndNoOpenedShareIsKept() throws IOException {
    HostileMaster master = master(plan).inviteAll();
    List<Contribution> sent = master.contributions(1);
    RoundHeader header = sent.get(0).header();
    byte[] envelope = sent.get(NORTH).envelopes().get(0);
    byte[] opened =
        TestPlans.secretOf(cluster.node(1))
            .open(header.forEnvelope(NORTH, 0), VerifyingKey.body(envelope))
            .orElseThrow();
    ByteSearch search = new ByteSearch().addStartOfFrame("north's share", opened);
    Api node = Api.of(cluster.node(1));
    String block = "/shares/" + UUID.randomUUID() + "/blocks/0";
    byte[] request = SumRequest.toBytes(master.planBytes, header, envelopes(sent, 0));

    SignedSums sums = master.sums(sent);
    for (byte[] body : List.of(envelope, VerifyingKey.body(envelope), request)) {
      assertThat(search.in(node.post("/evaluate", body).problem(400).getBytes())).isEmpty();
      assertThat(search.in(node.call("PUT", block, body).problem(400).getBytes())).isEmpty();
    }

    assertThat(node.call("GET", block, null).status()).isEqualTo(404);
    assertThat(search.in(opened)).isNotEmpty();
    assertThat(search.in(sums.toBytes())).isEmpty();
    assertThat(search.inFiles(cluster.node(1).dataDir())).isEmpty();
    assertThat(search.inFiles(cluster.node(1).log())).isEmpty();
  }

  /**
   * Posts the victim's envelope under a plan in which the other two owners are the master's.
   *
   * @param signer if not null, a third puppet, which takes the victim's place and ciphertext
   */
  private Api.Reply postAmongPuppets(HostileMaster master, Contribution victim, SigningKey signer) {
    List<SigningKey> keys =
        List.of(
            signer == null ? owners.get(NORTH).key() : signer,
            SigningKey.fresh(),
            SigningKey.fresh());
    ObjectNode madeUp = plan.deepCopy();
    for (int place = 0; place < keys.size(); place++) {
      ((ObjectNode) madeUp.get("owners").get(place))
          .put("key", keys.get(place).verifyingKey().text());
    }
    byte[] bytes = Api.JSON.writeValueAsBytes(madeUp);
    RoundHeader real = victim.header();
    RoundHeader header = new RoundHeader(Sha256.of(bytes), 1, real.question(), real.count());
    byte[] stolen = victim.envelopes().get(0);
    return master.post(
        0,
        bytes,
        header,
        List.of(
            signer == null
                ? stolen
                : signer.sign(header.forEnvelope(NORTH, 0), VerifyingKey.body(stolen)),
            zeros(master.plan(), header, SOUTH, keys.get(SOUTH)),
            zeros(master.plan(), header, WEST, keys.get(WEST))));
  }

  /** An envelope for the first party that adds nothing. */
  private static byte[] zeros(StudyPlan plan, RoundHeader header, int place, SigningKey key) {
    byte[] bound = header.forEnvelope(place, 0);
    byte[] frame = Frames.toBytes(new WideMatrix(1, header.count(), RoundHeader.LIMBS, true));
    return key.sign(bound, plan.parties().get(0).key().seal(bound, frame));
  }
}
