package phasor.study.envelope;

import static phasor.study.envelope.ProtocolViolation.require;

import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.study.key.PartySecret;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyPlan;
import phasor.wire.Frames;

/**
 * A party's whole part in a study: it adds one share from every owner, or answers nothing. It keeps
 * no state, and an opened share never leaves this class.
 */
public final class EnvelopeAdder {
  private final PartySecret secret;

  public EnvelopeAdder(PartySecret secret) {
    this.secret = secret;
  }

  /**
   * The signed sum for a {@link SumRequest}.
   *
   * @throws ProtocolViolation unless there is exactly one good envelope from each owner
   * @throws phasor.study.plan.InvalidPlanException if the plan is unsafe
   */
  public byte[] add(byte[] requestBytes) {
    SumRequest request = SumRequest.parse(requestBytes);
    StudyPlan plan = request.plan();
    RoundHeader header = request.header();
    int party = plan.placeOf(secret.publicKey());
    require(party >= 0, "This node's study key is not in the plan.");
    require(
        request.envelopes().size() == plan.owners().size(),
        "A sum needs one envelope from each of the plan's %d owners.",
        plan.owners().size());

    WideMatrix sum = new WideMatrix(1, header.count(), RoundHeader.LIMBS, true);
    for (int owner = 0; owner < request.envelopes().size(); owner++) {
      // Built from this node's own hash of the plan and its own place in it. An envelope that was
      // made for any other plan, round, question or party fails both the signature and the seal.
      byte[] bound = header.forEnvelope(owner, party);
      byte[] envelope = request.envelopes().get(owner);
      require(
          plan.owners().get(owner).key().verifies(bound, envelope),
          "Envelope %d is not signed by its owner for this study, round, question and party.",
          owner + 1);
      sum = sum.plus(open(bound, envelope, header, owner));
    }
    return secret.signingKey().sign(header.forSum(party), Frames.toBytes(sum));
  }

  private Share open(byte[] bound, byte[] envelope, RoundHeader header, int owner) {
    // One message for every failure, so that a refusal tells nothing of what was inside.
    return secret
        .open(bound, VerifyingKey.body(envelope))
        .flatMap(header::share)
        .orElseThrow(
            () -> new ProtocolViolation("Envelope %d does not open.".formatted(owner + 1)));
  }
}
