package phasor.master.sharing.round;

import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.PartyAssignment;
import phasor.share.Evaluation;
import phasor.share.Evaluator;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.wire.FrameHeader;

/**
 * Routes a polynomial's requests, which carry their shares with them. A party's replicas take
 * turns.
 */
public final class InlineShareRouter implements RequestRouter {
  private final PartyAssignment assignment;
  private final int[] turns;

  public InlineShareRouter(PartyAssignment assignment) {
    this.assignment = assignment;
    this.turns = new int[assignment.size()];
  }

  @Override
  public PartyAssignment assignment() {
    return assignment;
  }

  @Override
  public List<Integer> ready(int needed) {
    return assignment.usable();
  }

  @Override
  public @Nullable String deliveryFailure(int point) {
    return null;
  }

  @Override
  public List<Call> calls(int point, Evaluation request) {
    List<NodeClient> nodes = assignment.party(point).up();
    if (nodes.isEmpty()) {
      return List.of();
    }
    Share x = share(request);
    int limbs = x instanceof WideMatrix ? request.limbs() : 0;
    FrameHeader answer = new FrameHeader(x.rows(), x.columns(), limbs, false);
    return List.of(new Call(point, nodes.get(turns[point]++ % nodes.size()), request, answer));
  }

  @Override
  public Share merge(List<Call> calls, List<Share> answers) {
    return answers.get(0);
  }

  @Override
  public Share recompute(Call call) {
    return Evaluator.evaluateInline(call.request());
  }

  @Override
  public boolean quarantineChangedShares() {
    return false;
  }

  @Override
  public void note(int point, NodeFault.Kind fault) {}

  private static Share share(Evaluation request) {
    return ((Evaluation.Inline) request.source()).share();
  }
}
