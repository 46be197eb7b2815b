package phasor.master.sharing.placement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import phasor.master.party.AddressedFrame;
import phasor.master.party.WorkContext;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.matrix.ColumnScale;
import phasor.scheme.Dealer;
import phasor.scheme.NoiseKey;
import phasor.share.WideMatrix;
import phasor.wire.FrameBuffer;
import phasor.wire.FrameHeader;

/**
 * Makes a party's blocks from the secrets and the noise key. The same block always comes out as the
 * same bytes.
 */
public final class DealtBlockSource implements BlockSource {
  private final Sharing sharing;
  private final NoiseKey key;
  private final Dealer dealer;
  private final IntFunction<WideMatrix> secrets;

  /** The source for a sharing, under the dealer version that it was made with. */
  public static BlockSource of(Sharing sharing, NoiseKey key, IntFunction<WideMatrix> secrets) {
    return sharing.seeded()
        ? new SeededBlockSource(sharing, key, secrets)
        : new DealtBlockSource(sharing, key, secrets);
  }

  private DealtBlockSource(Sharing sharing, NoiseKey key, IntFunction<WideMatrix> secrets) {
    this.sharing = sharing;
    this.key = key;
    this.dealer = new Dealer(sharing.encoding());
    this.secrets = secrets;
  }

  /** Each block of a table, centred, scaled and put on the secrets' grid. */
  public static IntFunction<WideMatrix> secretsOf(ShareableTable table, Sharing sharing) {
    Dealer dealer = new Dealer(sharing.encoding());
    ColumnScale.Row scales = new ColumnScale.Row(table.scales());
    return block -> {
      double[] values = table.read(sharing.firstRow(block), sharing.rowsIn(block));
      return dealer.secrets(sharing.rowsIn(block), sharing.columns(), scales.scaled(values));
    };
  }

  @Override
  public Maker maker(WorkContext context) {
    // A buffer stays with one point: a send that outlives its turn must not see another's share.
    Map<Integer, FrameBuffer> buffers = new HashMap<>();
    return (block, points) -> {
      FrameHeader shape = sharing.shape(block);
      buffers.values().removeIf(buffer -> !buffer.header().equals(shape));
      List<FrameBuffer> targets =
          points.stream()
              .map(p -> buffers.computeIfAbsent(p, q -> new FrameBuffer(shape)))
              .toList();
      dealer.deal(
          secrets.apply(block), key, block, points, (i, at, run) -> targets.get(i).put(at, run));
      Map<Integer, AddressedFrame> frames = new HashMap<>();
      for (int i = 0; i < points.size(); i++) {
        int point = points.get(i);
        frames.put(point, new AddressedFrame(sharing.parties().get(point), targets.get(i).bytes()));
      }
      return frames;
    };
  }
}
