package phasor.system.recovery;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import phasor.share.Share;
import phasor.system.Api;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Response;
import phasor.wire.BlockFrames;
import phasor.wire.FrameHeader;
import phasor.wire.Frames;

/** What a faulty party might do with a call. */
public final class FaultyAnswers {
  /** One bit, near the lowest of the first entry. */
  public static final Handler FLIPPED_BIT = rewriting(frame -> flipped(frame, 1));

  /** A bit in each limb of the first entry, which puts any result beyond its error bound. */
  public static final Handler WRONG_ENTRY = rewriting(FaultyAnswers::wrongEntry);

  public static final Handler WRONG_SHAPE =
      rewriting(frame -> Frames.toBytes(Frames.read(frame).slice(0, 1)));

  public static final Handler ENDLESS = (request, node) -> node.send(request).withoutEnd();

  public static final Handler FULL_DISK = refusing(507, "The disk is full.");

  /** Spoils a block on its way in, so that the node's own checksum covers the damage. */
  public static final Handler SPOILT_BLOCK =
      (request, node) -> node.send(request.withBody(wrongEntry(request.body())));

  private FaultyAnswers() {}

  /** Gives the first answer of each length again, whatever is asked. */
  public static Handler replaying() {
    Map<Integer, Response> first = new HashMap<>();
    return (request, node) -> {
      Response honest = node.send(request);
      synchronized (first) {
        return first.computeIfAbsent(honest.body().length, length -> honest);
      }
    };
  }

  public static Handler refusing(int status, String detail) {
    byte[] problem = Api.JSON.writeValueAsBytes(Map.of("detail", detail));
    return (request, node) -> new Response(status, "application/problem+json", problem, false);
  }

  private static Handler rewriting(UnaryOperator<byte[]> change) {
    return (request, node) -> {
      Response honest = node.send(request);
      return honest.status() == 200 ? honest.withBody(change.apply(honest.body())) : honest;
    };
  }

  private static byte[] flipped(byte[] frame, int index) {
    frame[FrameHeader.BYTES + index] ^= 1;
    return frame;
  }

  /** A seed in front of the numbers is left as it is. */
  static byte[] wrongEntry(byte[] frame) {
    int start = BlockFrames.Header.parse(frame).use() == null ? 0 : BlockFrames.SEED_BYTES;
    Share share = Frames.read(Arrays.copyOfRange(frame, start, frame.length));
    for (int at = 0; at < share.data().length; at += share.size()) {
      share.data()[at] = (double) ((long) share.data()[at] ^ 1L << 20);
    }
    byte[] changed = frame.clone();
    System.arraycopy(Frames.toBytes(share), 0, changed, start, frame.length - start);
    return changed;
  }
}
