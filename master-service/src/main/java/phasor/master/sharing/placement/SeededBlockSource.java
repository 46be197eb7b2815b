package phasor.master.sharing.placement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import phasor.master.party.AddressedFrame;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Sharing;
import phasor.scheme.FourPartyShares;
import phasor.scheme.NoiseKey;
import phasor.scheme.SeededDealer;
import phasor.share.WideMatrix;
import phasor.wire.BlockFrames;
import phasor.wire.BlockFrames.Use;
import phasor.wire.FrameBuffer;
import phasor.wire.FrameHeader;

/**
 * Makes a party's blocks under dealer version 2: its real part as numbers, and its imaginary part
 * as a key.
 */
final class SeededBlockSource implements BlockSource {
  /** Of the two parties that hold A alone, the one that is asked last. */
  private static final int SPARE = 3;

  private final Sharing sharing;
  private final SeededDealer dealer;
  private final IntFunction<WideMatrix> secrets;

  SeededBlockSource(Sharing sharing, NoiseKey key, IntFunction<WideMatrix> secrets) {
    this.sharing = sharing;
    this.dealer = new SeededDealer(sharing.encoding(), key);
    this.secrets = secrets;
  }

  @Override
  public Maker maker(WorkContext context) {
    // A buffer stays with one point: a send that outlives its turn must not see another's share.
    Map<Integer, FrameBuffer> buffers = new HashMap<>();
    return (block, points) -> {
      FrameHeader shape =
          new FrameHeader(
              sharing.rowsIn(block), sharing.columns(), sharing.encoding().limbs(), false);
      buffers.values().removeIf(buffer -> !buffer.header().equals(shape));
      int seedBytes = sharing.halfDealt() ? 0 : BlockFrames.SEED_BYTES;
      List<Integer> holders = points.stream().filter(this::getsRealPart).toList();
      List<FrameBuffer> targets =
          holders.stream()
              .map(p -> buffers.computeIfAbsent(p, q -> new FrameBuffer(shape, seedBytes)))
              .toList();
      if (!holders.isEmpty()) {
        dealer.dealRealParts(
            secrets.apply(block), block, holders, (i, at, run) -> targets.get(i).put(at, run));
      }
      Map<Integer, AddressedFrame> frames = new HashMap<>();
      for (int point : points) {
        byte[] frame =
            getsRealPart(point)
                ? targets.get(holders.indexOf(point)).bytes()
                : new byte[BlockFrames.SEED_BYTES];
        if (!sharing.halfDealt() || !getsRealPart(point)) {
          BlockFrames.writeSeed(dealer.imaginaryPart(point, block), shape, use(point), frame);
        }
        frames.put(point, new AddressedFrame(sharing.parties().get(point), frame));
      }
      return frames;
    };
  }

  private boolean getsRealPart(int point) {
    return !sharing.halfDealt() || FourPartyShares.HOLDERS_OF_A.contains(point);
  }

  private Use use(int point) {
    return !sharing.halfDealt() ? Use.IMAGINARY_PART : point == SPARE ? Use.SPARE_BLOCK : Use.BLOCK;
  }
}
