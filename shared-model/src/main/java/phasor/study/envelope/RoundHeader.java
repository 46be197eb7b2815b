package phasor.study.envelope;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static phasor.study.envelope.ProtocolViolation.require;

import java.nio.ByteBuffer;
import java.util.Optional;
import phasor.share.WideMatrix;
import phasor.study.key.PartyKey;
import phasor.study.key.Sha256;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyLimits;
import phasor.study.plan.StudyPlan;
import phasor.wire.FrameHeader;
import phasor.wire.Frames;

/**
 * What every message of one round is bound to. It also fixes each message's length, so that no
 * length depends on anybody's data.
 *
 * @param round from 1
 * @param question a hash of what is asked, and of all the totals that led to it
 * @param count how many sums each owner sends
 */
public record RoundHeader(Sha256 study, int round, Sha256 question, int count) {
  /** The width of a share's real or imaginary part, in limbs of 52 bits. */
  public static final int LIMBS = 8;

  /** As sent, which is without the study: a reader hashes the plan itself. */
  public static final int BYTES = Integer.BYTES + Sha256.BYTES + Integer.BYTES;

  public RoundHeader {
    require(
        round >= 1 && round <= StudyLimits.MOST_ROUNDS,
        "A round's number must be from 1 to %d.",
        StudyLimits.MOST_ROUNDS);
    require(count >= 1 && count <= StudyLimits.MOST_SUMS, "The number of sums is out of range.");
  }

  static RoundHeader read(StudyPlan plan, ByteBuffer in) {
    require(in.remaining() >= BYTES, "The message is cut short.");
    int round = in.getInt();
    Sha256 question = Sha256.fromBytes(next(in, Sha256.BYTES));
    int count = in.getInt();
    require(count <= plan.mostSums(), "The message has more sums than the plan allows.");
    return new RoundHeader(plan.id(), round, question, count);
  }

  static byte[] next(ByteBuffer in, int length) {
    require(length >= 0 && in.remaining() >= length, "The message is cut short.");
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  ByteBuffer write(ByteBuffer out) {
    return out.putInt(round).put(question.bytes()).putInt(count);
  }

  /** HPKE's associated data for one owner's share for one party. The owner signs it too. */
  public byte[] forEnvelope(int owner, int party) {
    return bound("phasor envelope.", owner, party);
  }

  /** What a party signs with its sum. */
  public byte[] forSum(int party) {
    return bound("phasor party sum", -1, party);
  }

  /** Both purposes have 16 letters, so no header is the start of another. */
  private byte[] bound(String purpose, int owner, int party) {
    ByteBuffer out = ByteBuffer.allocate(16 + Sha256.BYTES + BYTES + 3 * Integer.BYTES);
    out.put(purpose.getBytes(US_ASCII)).putInt(StudyLimits.VERSION).put(study.bytes());
    return write(out).putInt(owner).putInt(party).array();
  }

  /** The share or sum in a frame, if that has this round's shape. */
  public Optional<WideMatrix> share(byte[] frame) {
    try {
      return FrameHeader.parse(frame).equals(shape())
          ? Optional.of((WideMatrix) Frames.read(frame))
          : Optional.empty();
    } catch (IllegalArgumentException notAFrame) {
      return Optional.empty();
    }
  }

  private FrameHeader shape() {
    return new FrameHeader(1, count, LIMBS, true);
  }

  public int envelopeBytes() {
    return signedSumBytes() + PartyKey.SEAL_BYTES;
  }

  public int signedSumBytes() {
    return (int) shape().frameBytes() + VerifyingKey.SIGNATURE_BYTES;
  }
}
