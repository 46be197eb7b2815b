package phasor.master.sharing.sharesonly;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import phasor.master.http.ApiException;
import phasor.master.party.AddressedFrame;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Checksums;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.placement.AllPartiesBarrier;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.master.sharing.placement.BlockSource;
import phasor.master.sharing.placement.BlockUploader;
import phasor.master.sharing.placement.DatasetLostException;
import phasor.master.sharing.placement.DealtBlockSource;
import phasor.master.sharing.placement.RecoveredBlockSource;
import phasor.master.sharing.placement.ReplicaAssignment;
import phasor.master.sharing.placement.SecretRecovery;
import phasor.master.sharing.placement.UnrepairableShareException;
import phasor.master.sharing.round.CheckVectorRegistry.CheckVectors;
import phasor.master.sharing.round.RoundExecutor;
import phasor.master.sharing.round.SpentCheckException;
import phasor.master.sharing.round.StoredShareRouter;
import phasor.scheme.NoiseKey;
import phasor.scheme.Round;
import phasor.scheme.RoundRunner;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.wire.Frames;

/** Fills a new generation with the old shares plus a sharing of zero, added by the nodes. */
final class ShareRefresher {
  private final BlockPlacement before;
  private final BlockPlacement after;
  private final Sharing next;
  private final Map<Integer, ReplicaAssignment> replicasByPoint;
  private final SharingStore store;
  private final WorkContext context;
  private final BlockSource zero;

  /** The parties' own word for their sums. */
  private final Checksums stated;

  /** {@code replicasByPoint} are those of the old generation, for every party. */
  ShareRefresher(
      BlockPlacement before,
      BlockPlacement after,
      Map<Integer, ReplicaAssignment> replicasByPoint,
      SharingStore store,
      WorkContext context) {
    Sharing sharing = after.sharing();
    this.before = before;
    this.after = after;
    this.next = sharing;
    this.replicasByPoint = replicasByPoint;
    this.store = store;
    this.context = context;
    stated = new Checksums(sharing);
    zero =
        DealtBlockSource.of(
            sharing,
            NoiseKey.fresh(),
            block -> new WideMatrix(sharing.rowsIn(block), sharing.columns(), 1, false));
  }

  /** Returns only if the new shares are whole and right, so that the old can be given up. */
  void run(Supplier<CheckVectors> checks) {
    addZero();
    store.saveChecksums(next, stated);
    while (true) {
      try {
        verify(checks.get());
        return;
      } catch (SpentCheckException e) {
        // A job on the old shares has just met a wrong answer.
        context.checkActive();
      }
    }
  }

  private void addZero() {
    BlockUploader.Sender sender =
        (block, point, frame) ->
            frame
                .addOn(owner(point, block), next.id(), block, before.sharing().id())
                .thenAccept(digest -> stated.set(block, point, HexFormat.of().parseHex(digest)));
    BlockUploader.Outcome outcome =
        new BlockUploader(next.blocks(), block -> next.points(), sender, context).from(zero);
    if (!outcome.faults().isEmpty()) {
      before.requireLive();
      outcome.faults().forEach((point, fault) -> before.note(point, fault.kind()));
      throw unchanged(String.valueOf(outcome.faults().values().iterator().next().getMessage()));
    }
  }

  /** Has every party take part in a checked product. */
  private void verify(CheckVectors checks) {
    Supplier<BlockSource> source = () -> new RecoveredBlockSource(after, store);
    try {
      AllPartiesBarrier.everyParty(after, source, context);
    } catch (UnrepairableShareException | DatasetLostException e) {
      throw unchanged("Part of the new shares is lost, at " + after.missingParties());
    }
    RoundExecutor executor =
        new RoundExecutor(
            new StoredShareRouter(after, source, context), context, RoundExecutor.Spending.FREE);
    RoundRunner everySet =
        new RoundRunner() {
          @Override
          public <T> T run(Round<T> round) {
            int needed = round.plan().partiesNeeded();
            List<Integer> order = new ArrayList<>(next.points());
            for (int covered = needed; ; covered += needed) {
              List<Integer> points = List.copyOf(order.subList(0, needed));
              T result =
                  executor
                      .runOn(round, points, checks, ShareRefresher::unchanged)
                      .orElseThrow(() -> spoilt(points));
              if (covered >= order.size()) {
                return result;
              }
              Collections.rotate(order, -needed);
            }
          }
        };
    checks.matrix(next, 0, everySet).testShares();
  }

  /** Names and quarantines the parties that added wrongly, or had changed their old shares. */
  private ApiException spoilt(List<Integer> points) {
    List<NodeFault> faults = points.stream().flatMap(point -> wrongSum(point).stream()).toList();
    faults.forEach(context::report);
    if (faults.isEmpty()) {
      faults = new SecretRecovery(before, store, context).quarantineChangedShares();
    }
    return unchanged(
        faults.isEmpty()
            ? "The new shares failed their check"
            : faults.stream().map(NodeFault::getMessage).collect(Collectors.joining(", and ")));
  }

  /**
   * Does a party's sums again, and blames the first node that stated another checksum. Leaving out
   * each party in turn would be cheaper, but a liar could then have the blame fall on another.
   */
  private Optional<NodeFault> wrongSum(int point) {
    BlockSource.Maker olds = new RecoveredBlockSource(before, store).maker(context);
    BlockSource.Maker zeros = zero.maker(context);
    for (int block = 0; block < next.blocks(); block++) {
      AddressedFrame old = olds.frames(block, List.of(point)).get(point);
      if (old == null) {
        before.requireLive();
        return Optional.of(fault(point, block, "did not show its share after a failed check"));
      }
      AddressedFrame noise = Objects.requireNonNull(zeros.frames(block, List.of(point)).get(point));
      Share sum = Frames.read(old.bytes()).plus(Frames.read(noise.bytes()));
      if (!stated.matches(block, point, Frames.toBytes(sum))) {
        return Optional.of(fault(point, block, "added its new noise wrongly"));
      }
    }
    return Optional.empty();
  }

  private NodeFault fault(int point, int block, String what) {
    return new NodeFault(owner(point, block), NodeFault.Kind.WRONG, what);
  }

  private NodeClient owner(int point, int block) {
    return Objects.requireNonNull(replicasByPoint.get(point)).owners().get(block);
  }

  private static ApiException unchanged(String cause) {
    return ApiException.unavailable(
        cause.replaceFirst("\\.$", "")
            + ". The dataset keeps its old shares. Refresh it again once all nodes are up and none"
            + " is quarantined.");
  }
}
