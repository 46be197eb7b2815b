package phasor.master.sharing.round;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import phasor.master.party.AddressedFrame;
import phasor.master.party.NodeFault;
import phasor.master.party.PartyAssignment;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.master.sharing.placement.BlockSource;
import phasor.master.sharing.placement.ReplicaAssignment;
import phasor.master.sharing.placement.UnrepairableShareException;
import phasor.scheme.FourPartyShares;
import phasor.share.Block;
import phasor.share.Evaluation;
import phasor.share.Evaluator;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.wire.BlockFrames;
import phasor.wire.FrameHeader;

/** Routes requests on a sharing that the nodes store. Each replica answers for its own rows. */
public final class StoredShareRouter implements RequestRouter {
  private static final class Unobtainable extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final BlockPlacement placement;
  private final Sharing sharing;
  private final Supplier<BlockSource> source;
  private final WorkContext context;

  /** The holders of X ± A that have failed in this job. */
  private final Set<Integer> failed = new HashSet<>();

  /** The source is made only if a block is needed. */
  public StoredShareRouter(
      BlockPlacement placement, Supplier<BlockSource> source, WorkContext context) {
    this.placement = placement;
    this.sharing = placement.sharing();
    this.source = SingletonSupplier.of(source)::obtain;
    this.context = context;
  }

  @Override
  public PartyAssignment assignment() {
    return placement.assignment();
  }

  @Override
  public List<Integer> ready(int needed) {
    List<Integer> ready = placement.ready(needed, source, context);
    if (ready.size() < needed && placement.needsFreshSharing()) {
      throw new UnrepairableShareException();
    }
    return sharing.halfDealt() && ready.size() >= needed ? holdersFirst(ready) : ready;
  }

  /**
   * A set without both holders of X ± A costs a dealing of the whole shares. So a holder that is up
   * is waited for, and goes first, unless it has failed in this very job.
   */
  private List<Integer> holdersFirst(List<Integer> whole) {
    List<Integer> ready = whole;
    for (int holder : FourPartyShares.HOLDERS_OF_A) {
      if (!ready.contains(holder)
          && !failed.contains(holder)
          && assignment().usable().contains(holder)) {
        ready = placement.ready(ready.size() + 1, source, context);
      }
    }
    return ready.stream()
        .sorted(
            Comparator.comparing(
                point ->
                    failed.contains(point)
                        ? 2
                        : FourPartyShares.HOLDERS_OF_A.contains(point) ? 0 : 1))
        .toList();
  }

  @Override
  public @Nullable String deliveryFailure(int point) {
    return placement.deliveryFailure(point);
  }

  @Override
  public List<Call> calls(int point, Evaluation request) {
    ReplicaAssignment replicas = placement.replicas(point);
    List<Call> calls = new ArrayList<>();
    if (replicas != null) {
      replicas
          .blocks()
          .forEach(
              (node, blocks) ->
                  calls.add(new Call(point, node, part(request, blocks), answer(request, blocks))));
    }
    return calls;
  }

  private Evaluation part(Evaluation whole, List<Integer> blocks) {
    if (blocks.size() == sharing.blocks()) {
      return whole;
    }
    Share operand = whole.operand();
    if (whole.operation().takesRows()) {
      operand =
          Share.join(
              blocks.stream()
                  .map(
                      block ->
                          whole.operand().slice(sharing.firstRow(block), sharing.rowsIn(block)))
                  .toList());
    }
    Evaluation.Source source = new Evaluation.Stored(sharing.id(), blocks);
    return new Evaluation(
        whole.operation(), source, operand, whole.limbs(), whole.complex(), whole.part());
  }

  private FrameHeader answer(Evaluation request, List<Integer> blocks) {
    Operation operation = request.operation();
    return new FrameHeader(
        operation.givesGram() ? sharing.columns() : request.operand().rows(),
        operation == Operation.TIMES
            ? blocks.stream().mapToInt(sharing::rowsIn).sum()
            : sharing.columns(),
        sharing.encoding().wide() ? request.limbs() : 0,
        request.complex());
  }

  @Override
  public Share merge(List<Call> calls, List<Share> answers) {
    if (calls.size() == 1 || calls.get(0).request().operation() != Operation.TIMES) {
      return answers.stream().reduce(Share::plus).orElseThrow();
    }
    Share[] byBlock = new Share[sharing.blocks()];
    for (int i = 0; i < calls.size(); i++) {
      int offset = 0;
      for (int block : ((Evaluation.Stored) calls.get(i).request().source()).blocks()) {
        byBlock[block] = answers.get(i).slice(offset, sharing.rowsIn(block));
        offset += sharing.rowsIn(block);
      }
    }
    return Share.join(List.of(byBlock));
  }

  @Override
  public @Nullable Share recompute(Call call) {
    try {
      return Evaluator.evaluate(
          call.request(), number -> block(call.point(), number), Long.MAX_VALUE);
    } catch (Unobtainable e) {
      // The nodes delete a retired sharing's blocks, and are not at fault for that.
      placement.requireLive();
      return null;
    }
  }

  @Override
  public boolean quarantineChangedShares() {
    return !source.get().quarantineChangedShares(context).isEmpty();
  }

  private Block block(int point, int number) {
    context.checkActive();
    AddressedFrame frame = source.get().maker(context).frames(number, List.of(point)).get(point);
    if (frame == null) {
      throw new Unobtainable();
    }
    return Block.of(BlockFrames.read(frame.bytes()));
  }

  @Override
  public void note(int point, NodeFault.Kind fault) {
    placement.note(point, fault);
    boolean lostBlocks = fault == NodeFault.Kind.MISSING || fault == NodeFault.Kind.DAMAGED;
    if (!lostBlocks && FourPartyShares.HOLDERS_OF_A.contains(point)) {
      failed.add(point);
    }
  }
}
