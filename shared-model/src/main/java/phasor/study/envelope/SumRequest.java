package phasor.study.envelope;

import static phasor.study.envelope.ProtocolViolation.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import phasor.study.plan.StudyLimits;
import phasor.study.plan.StudyPlan;

/**
 * What the master sends a party: the plan's length and bytes, the round's header, and that party's
 * envelopes in the order of the plan's owners. Nothing in it is trusted.
 */
public record SumRequest(StudyPlan plan, RoundHeader header, List<byte[]> envelopes) {
  /** More than any plan within {@link StudyLimits} needs. */
  public static final int MOST_BYTES = 26 << 20;

  public static byte[] toBytes(byte[] plan, RoundHeader header, List<byte[]> envelopes) {
    int length = envelopes.stream().mapToInt(envelope -> envelope.length).sum();
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES + plan.length + RoundHeader.BYTES + length);
    header.write(out.putInt(plan.length).put(plan));
    envelopes.forEach(out::put);
    return out.array();
  }

  /** The study's id comes from hashing the plan that is here. A request cannot state one. */
  static SumRequest parse(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    require(in.remaining() >= Integer.BYTES, "The message is cut short.");
    StudyPlan plan = StudyPlan.parse(RoundHeader.next(in, in.getInt()));
    RoundHeader header = RoundHeader.read(plan, in);
    List<byte[]> envelopes = new ArrayList<>();
    while (in.hasRemaining()) {
      envelopes.add(RoundHeader.next(in, header.envelopeBytes()));
    }
    return new SumRequest(plan, header, envelopes);
  }
}
