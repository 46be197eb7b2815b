package phasor.system.study;

import static org.assertj.core.api.Assertions.assertThat;
import static phasor.system.study.HostileMaster.envelopes;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.study.envelope.Contribution;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.key.PartySecret;
import phasor.study.key.SigningKey;
import phasor.study.key.VerifyingKey;
import phasor.system.Api;
import phasor.system.Wait;
import phasor.wire.Frames;
import tools.jackson.databind.node.ObjectNode;

/** What a master might tell an owner to get an answer that the plan does not call for. */
class HostileMasterAtOwnersTest extends HostileMasterTestBase {
  /** The place of the sum of the costs in round 1. No later question depends on it. */
  private static final int COSTS = 1;

  @Test
  void controlIfTheMasterIsHonestEachOwnerWorksOutRsTable() {
    HostileMaster master = master(plan).inviteAll();
    for (int round = 1; !master.awaitAnswersOrEnd(NORTH, round, 1).isEmpty(); round++) {
      master.runHonestly(round);
    }

    owners.forEach(
        owner -> TestPlans.assertMatchesR(Api.JSON.valueToTree(owner.result()), "logistic"));
  }

  @Test
  void aChangedPlanIsRefusedBeforeConsent() {
    HostileMaster master = master(plan);
    ((ObjectNode) plan.get("analyses").get(0)).putArray("features").add("cost");
    master.servedPlan = Api.JSON.writeValueAsBytes(plan);

    assertRefusedBeforeConsent(master, "another plan than the invitation names");
  }

  @Test
  void aSwappedPartyKeyIsRefusedBeforeConsent() {
    HostileMaster master = master(plan);
    String mine = new PartySecret(new byte[PartySecret.BYTES]).publicKey().text();
    ((ObjectNode) plan.get("parties").get(0)).put("key", mine);
    master.servedPlan = Api.JSON.writeValueAsBytes(plan);

    assertRefusedBeforeConsent(master, "another plan than the invitation names");
  }

  @Test
  void anOwnerRefusesAPlanOfTwoOwners() {
    plan.withArray("owners").remove(WEST);

    assertRefusedBeforeConsent(master(plan), "at least 3 owners");
  }

  @Test
  void anOwnerRefusesAPlanThatGivesOnePartyTwoShares() {
    ((ObjectNode) plan.get("parties").get(2)).set("key", plan.get("parties").get(0).get("key"));

    assertRefusedBeforeConsent(master(plan), "in the plan twice");
  }

  @Test
  void forgedTotalsAreRefused() {
    HostileMaster master = master(plan).inviteAll();
    List<Contribution> sent = master.contributions(1);
    Map<Integer, byte[]> forged = new TreeMap<>();
    // The same shift in all four keeps them in perfect agreement.
    master
        .sums(sent)
        .byParty()
        .forEach((party, sum) -> forged.put(party, shifted(sent, party, sum, SigningKey.fresh())));

    assertTotalsRefused(master, 1, new SignedSums(forged));
  }

  @Test
  void totalsThatOnePartyHasForgedWithTheMasterAreRefused() {
    HostileMaster master = master(plan).inviteAll();
    List<Contribution> sent = master.contributions(1);
    Map<Integer, byte[]> sums = new TreeMap<>(master.sums(sent).byParty());
    SigningKey accomplice = TestPlans.secretOf(cluster.node(1)).signingKey();
    sums.put(0, shifted(sent, 0, sums.get(0), accomplice));
    sums.remove(3);

    assertTotalsRefused(master, 1, new SignedSums(sums));
  }

  @Test
  void totalsFromOnlyTwoPartiesAreRefused() {
    HostileMaster master = master(plan).inviteAll();
    Map<Integer, byte[]> sums = master.sums(master.contributions(1)).byParty();

    assertTotalsRefused(master, 1, new SignedSums(Map.of(0, sums.get(0), 2, sums.get(2))));
  }

  @Test
  void theTotalsOfAnEarlierRoundAreRefused() {
    HostileMaster master = master(plan).inviteAll();
    master.runHonestly(1);
    SignedSums second = master.runHonestly(2);
    master.contributions(3);

    assertTotalsRefused(master, 3, second);
  }

  /** The master needs an owner's help to get two totals signed at all. */
  @Test
  void ownersThatWereGivenDifferentTotalsAreNeverAddedAgain() {
    HostileMaster master = master(plan).inviteAll();
    List<Contribution> first = master.contributions(1);
    master.release(NORTH, master.sums(first));
    master.release(WEST, master.sums(first));
    master.release(SOUTH, otherTotals(master, first));
    List<Contribution> second = master.contributions(2);

    for (int owner : List.of(NORTH, SOUTH)) {
      RoundHeader header = second.get(owner).header();
      assertThat(master.post(0, master.planBytes, header, envelopes(second, 0)).problem(422))
          .contains("is not signed");
    }
  }

  @Test
  void anOwnerThatIsAskedAgainOrRestartedSendsTheSameBytes() {
    HostileMaster master = master(plan).inviteAll();
    byte[] first = master.contribution(NORTH, 1).toBytes();

    master.askAgain(NORTH);
    master.awaitAnswersOrEnd(NORTH, 1, 2);
    master.crashAndForget(NORTH);
    master.invite(NORTH);

    assertThat(master.awaitAnswersOrEnd(NORTH, 1, 3)).containsExactly(first, first, first);
    assertThat(owners.get(NORTH).asked).hasSize(1);
  }

  @Test
  void aRestartedOwnerAnswersNoOtherHistory() {
    HostileMaster master = master(plan).inviteAll();
    master.runHonestly(1);
    master.contributions(2);
    SignedSums other = otherTotals(master, master.contributions(1));

    master.crashAndForget(NORTH);
    master.release(NORTH, other);
    TestOwner north = master.invite(NORTH);

    assertThat(master.awaitAnswersOrEnd(NORTH, 2, 2)).hasSize(1);
    assertThat(north.refusal()).contains("answered another question in round 2");
  }

  @Test
  void anOwnerWhoseFileWasEditedAnswersNothing() throws IOException {
    HostileMaster master = master(plan).inviteAll();
    SignedSums sums = master.sums(master.contributions(1));
    TestOwner north = owners.get(NORTH);
    master.crashAndForget(NORTH);
    String edited = Files.readString(north.file).replaceFirst("\n46,29.2,", "\n47,29.2,");
    north.file = Files.writeString(home.resolve("edited.csv"), edited);

    master.release(NORTH, sums);
    master.invite(NORTH);

    assertThat(master.awaitAnswersOrEnd(NORTH, 2, 1)).isEmpty();
    assertThat(north.refusal()).contains("not the rows with which you joined");
  }

  @Test
  void aSecondRunBesideTheFirstAnswersNothing() {
    HostileMaster master = master(plan).inviteAll();
    master.contributions(1);
    TestOwner north = master.invite(NORTH);

    Wait.until("a refusal", () -> north.hasEnded() || north.notes.toString().contains("before"));

    assertThat(north.hasEnded()).isTrue();
    assertThat(north.refusal()).contains("Another `phasor study join` is running");
  }

  private void assertRefusedBeforeConsent(HostileMaster master, String reason) {
    TestOwner north = master.invite(NORTH);

    assertThat(master.awaitAnswersOrEnd(NORTH, 1, 1)).isEmpty();
    assertThat(north.refusal()).contains(reason);
    assertThat(north.asked).isEmpty();
  }

  private void assertTotalsRefused(HostileMaster master, int round, SignedSums sums) {
    master.release(NORTH, sums);

    assertThat(master.awaitAnswersOrEnd(NORTH, round + 1, 1)).isEmpty();
    assertThat(owners.get(NORTH).refusal()).contains("not signed by three parties that agree");
    assertThat(master.hasLeft(NORTH)).isTrue();
  }

  private static WideMatrix withOtherCosts(byte[] frame) {
    WideMatrix share = (WideMatrix) Frames.read(frame);
    share.set(
        0, COSTS, share.real(0, COSTS).add(BigInteger.TWO.pow(160)), share.imaginary(0, COSTS));
    return share;
  }

  /** A party's sum with 1 added to the costs, under this signature. */
  private static byte[] shifted(List<Contribution> sent, int party, byte[] sum, SigningKey key) {
    byte[] frame = Frames.toBytes(withOtherCosts(VerifyingKey.body(sum)));
    return key.sign(sent.get(0).header().forSum(party), frame);
  }

  /**
   * Round 1 as the real nodes sign it if west sends its shares again, with only the costs changed.
   */
  private SignedSums otherTotals(HostileMaster master, List<Contribution> first) {
    RoundHeader header = first.get(WEST).header();
    List<Share> shares = new ArrayList<>();
    for (int party = 0; party < 4; party++) {
      byte[] sealed = VerifyingKey.body(first.get(WEST).envelopes().get(party));
      PartySecret secret = TestPlans.secretOf(cluster.nodes().get(party));
      shares.add(
          withOtherCosts(secret.open(header.forEnvelope(WEST, party), sealed).orElseThrow()));
    }
    List<Contribution> other = new ArrayList<>(first);
    other.set(WEST, Contribution.seal(master.plan(), header, owners.get(WEST).key(), shares));
    return master.sums(other);
  }
}
