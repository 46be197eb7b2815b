package phasor.study.envelope;

import static phasor.study.envelope.ProtocolViolation.require;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.TreeMap;
import phasor.study.plan.StudyPlan;

/**
 * The parties' answers to one round, as the master relays them: for each, a byte with its place in
 * the plan and then its signed sum. Nothing in it has been checked.
 */
public record SignedSums(Map<Integer, byte[]> byParty) {
  public static SignedSums parse(StudyPlan plan, RoundHeader header, byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    Map<Integer, byte[]> byParty = new TreeMap<>();
    while (in.hasRemaining()) {
      int party = in.get();
      require(party >= 0 && party < plan.parties().size(), "A sum is from no party of the plan.");
      byParty.put(party, RoundHeader.next(in, header.signedSumBytes()));
    }
    return new SignedSums(byParty);
  }

  /** The length if every party has answered. */
  public static int mostBytes(StudyPlan plan, RoundHeader header) {
    return plan.parties().size() * (1 + header.signedSumBytes());
  }

  public byte[] toBytes() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byParty.forEach(
        (party, sum) -> {
          out.write(party);
          out.writeBytes(sum);
        });
    return out.toByteArray();
  }
}
