package phasor.master.sharing.placement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import phasor.master.party.AddressedFrame;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Checksums;
import phasor.master.sharing.SharingStore;
import phasor.scheme.Interpolation;
import phasor.wire.Frames;

/**
 * Gets a party's blocks of a shares-only sharing from the parties themselves. Only one block's
 * shares are in memory at a time, and none is used or sent unless it matches its stored checksum.
 */
public final class RecoveredBlockSource implements BlockSource {
  private final BlockPlacement placement;
  private final SharingStore store;
  private final Interpolation interpolation;

  public RecoveredBlockSource(BlockPlacement placement, SharingStore store) {
    this.placement = placement;
    this.store = store;
    interpolation = new Interpolation(placement.sharing().encoding());
  }

  /** A block from another replica of its party, or else, with exact roots, from t + 1 others. */
  @Override
  public Maker maker(WorkContext context) {
    // A source lasts as long as its job, in which the checksum of a changed block may be revoked.
    Checksums checksums = store.checksums(placement.sharing());
    return (block, points) -> {
      BlockShares shares = new BlockShares(placement, store, checksums, block, context);
      Map<Integer, AddressedFrame> frames = new HashMap<>();
      for (int point : points) {
        shares
            .fetch(point)
            .or(() -> rebuilt(block, point, shares, checksums))
            .map(frame -> new AddressedFrame(placement.sharing().parties().get(point), frame))
            .ifPresent(frame -> frames.put(point, frame));
      }
      return frames;
    };
  }

  @Override
  public List<NodeFault> quarantineChangedShares(WorkContext context) {
    return new SecretRecovery(placement, store, context).quarantineChangedShares();
  }

  private Optional<byte[]> rebuilt(int block, int point, BlockShares shares, Checksums checksums) {
    if (!placement.sharing().encoding().noise().exactRoots()) {
      // Nothing can be rebuilt, but this finds out whether the dataset is lost.
      shares.enoughWithout(List.of());
      return Optional.empty();
    }
    for (int suspect = -1; suspect < placement.assignment().size(); suspect++) {
      List<Integer> sources = shares.enoughWithout(List.of(suspect));
      if (!sources.isEmpty()) {
        byte[] frame = Frames.toBytes(interpolation.share(point, sources, shares.shares(sources)));
        if (checksums.matches(block, point, frame)) {
          return Optional.of(frame);
        }
      }
    }
    return Optional.empty();
  }
}
