package phasor.master.sharing.placement;

import java.util.List;
import java.util.Map;
import phasor.master.party.AddressedFrame;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;

/** Where the master gets a party's own blocks from, to send them or to audit an answer. */
public interface BlockSource {
  /** Makes frames on one thread. A frame may be overwritten by the next for the same point. */
  interface Maker {
    /** The frames of a block, for those of the points for which there can be one. */
    Map<Integer, AddressedFrame> frames(int block, List<Integer> points);
  }

  Maker maker(WorkContext context);

  /**
   * Quarantines the parties that hold another share than they were dealt, and gives their faults.
   * It finds none where the blocks come from the master's own key.
   */
  default List<NodeFault> quarantineChangedShares(WorkContext context) {
    return List.of();
  }
}
