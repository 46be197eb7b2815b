package phasor.master.sharing.round;

import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.PartyAssignment;
import phasor.share.Evaluation;
import phasor.share.Share;
import phasor.wire.FrameHeader;

/** Splits a party's request among its nodes, and merges their answers. */
public interface RequestRouter {
  /** The part of a party's request that one of its nodes answers. */
  record Call(int point, NodeClient node, Evaluation request, FrameHeader answer) {}

  PartyAssignment assignment();

  /** The points whose parties can answer now, the most reliable first. */
  List<Integer> ready(int needed);

  /** Why a party that is up is not ready, if that is known. */
  @Nullable String deliveryFailure(int point);

  /** No calls if the party has just ceased to be ready. */
  List<Call> calls(int point, Evaluation request);

  /** One party's answer, from those of its nodes. */
  Share merge(List<Call> calls, List<Share> answers);

  /** The right answer to a call, worked out here; null if the party's share is not available. */
  @Nullable Share recompute(Call call);

  /** Quarantines any party whose share is off the others' polynomial, and says if there was one. */
  boolean quarantineChangedShares();

  /** Learns what it can of a party's share from a fault. */
  void note(int point, NodeFault.Kind fault);
}
