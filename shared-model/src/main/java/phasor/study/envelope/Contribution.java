package phasor.study.envelope;

import static phasor.study.envelope.ProtocolViolation.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import phasor.share.Share;
import phasor.study.key.SigningKey;
import phasor.study.plan.StudyPlan;
import phasor.wire.Frames;

/**
 * All that leaves an owner's machine in one round.
 *
 * @param envelopes for each party, its share: sealed to it, and then signed by the owner
 */
public record Contribution(RoundHeader header, List<byte[]> envelopes) {
  /** Seals each party's share to that party. */
  public static Contribution seal(
      StudyPlan plan, RoundHeader header, SigningKey key, List<Share> shares) {
    int owner = plan.placeOf(key.verifyingKey());
    List<byte[]> envelopes = new ArrayList<>();
    for (int party = 0; party < plan.parties().size(); party++) {
      byte[] bound = header.forEnvelope(owner, party);
      byte[] share = Frames.toBytes(shares.get(party));
      envelopes.add(key.sign(bound, plan.parties().get(party).key().seal(bound, share)));
    }
    return new Contribution(header, List.copyOf(envelopes));
  }

  /** Reads what {@link #toBytes} wrote. It checks no signature. */
  public static Contribution parse(StudyPlan plan, byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    RoundHeader header = RoundHeader.read(plan, in);
    List<byte[]> envelopes =
        plan.parties().stream().map(party -> RoundHeader.next(in, header.envelopeBytes())).toList();
    require(!in.hasRemaining(), "The contribution goes on past its end.");
    return new Contribution(header, envelopes);
  }

  /** A bound on the length of a contribution to any round. */
  public static int mostBytes(StudyPlan plan) {
    return bytes(new RoundHeader(plan.id(), 1, plan.id(), plan.mostSums()), plan.parties().size());
  }

  private static int bytes(RoundHeader header, int parties) {
    return RoundHeader.BYTES + parties * header.envelopeBytes();
  }

  public byte[] toBytes() {
    ByteBuffer out = header.write(ByteBuffer.allocate(bytes(header, envelopes.size())));
    envelopes.forEach(out::put);
    return out.array();
  }

  /** Whether the owner at this place in the plan signed every envelope. */
  public boolean isSignedBy(StudyPlan plan, int owner) {
    return IntStream.range(0, envelopes.size())
        .allMatch(
            party ->
                plan.owners()
                    .get(owner)
                    .key()
                    .verifies(header.forEnvelope(owner, party), envelopes.get(party)));
  }
}
