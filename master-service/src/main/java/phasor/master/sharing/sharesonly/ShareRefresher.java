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
import org.ejml.simple.SimpleMatrix;
import phasor.master.http.ApiException;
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
import phasor.master.sharing.placement.DealtBlockSource;
import phasor.master.sharing.placement.RecoveredBlockSource;
import phasor.master.sharing.placement.ReplicaAssignment;
import phasor.master.sharing.placement.UnrepairableShareException;
import phasor.master.sharing.round.RoundExecutor;
import phasor.master.sharing.round.StoredShareRouter;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.NoiseKey;
import phasor.scheme.PrivateMatrix;
import phasor.scheme.RightCheckVector;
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
  private final DealtBlockSource zero;

  /** The parties' own word for their sums. */
  private final Checksums stated;

  /** {@code holdings} are those of the old generation, for every party. */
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
        new DealtBlockSource(
            sharing,
            NoiseKey.fresh(),
            block -> new WideMatrix(sharing.rowsIn(block), sharing.columns(), 1, false));
  }

  /** Returns only if the new shares are whole and right, so that the old can be given up. */
  void run(LeftCheckVector leftCheck) {
    addZero();
    store.saveChecksums(next, stated);
    verify(leftCheck);
  }

  private void addZero() {
    BlockUploader.Sender sender =
        (block, point, frame) ->
            owner(point, block)
                .putSum(next.id(), block, before.sharing().id(), frame)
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
  private void verify(LeftCheckVector leftCheck) {
    Supplier<BlockSource> source = () -> new RecoveredBlockSource(after, store);
    try {
      AllPartiesBarrier.everyParty(after, source, context);
    } catch (UnrepairableShareException | RecoveredBlockSource.DatasetLostException e) {
      throw unchanged("A party lost part of its new share");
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
                      .runOn(round, points, ShareRefresher::unchanged)
                      .orElseThrow(() -> spoilt(points));
              if (covered >= order.size()) {
                return result;
              }
              Collections.rotate(order, -needed);
            }
          }
        };
    // The vector need only be unknown to the parties. It says nothing of the data.
    double[] vector = LeftCheckVector.vector(NoiseKey.fresh(), next.columns()).data();
    new PrivateMatrix(
            StoredShareRouter.handle(next, leftCheck), 0, new RightCheckVector(), everySet)
        .times(new SimpleMatrix(vector));
  }

  /** Names and quarantines those of the parties that added wrongly. */
  private ApiException spoilt(List<Integer> points) {
    List<NodeFault> faults =
        points.stream()
            .flatMap(point -> wrongSum(point).stream())
            .map(node -> new NodeFault(node, NodeFault.Kind.WRONG, "added its new noise wrongly"))
            .toList();
    faults.forEach(context::report);
    return unchanged(
        faults.isEmpty()
            ? "The new shares failed their check"
            : faults.stream().map(NodeFault::getMessage).collect(Collectors.joining(", and ")));
  }

  /**
   * Does a party's sums again, and gives the first node that stated another checksum. Leaving out
   * each party in turn would be cheaper, but a liar could then have the blame fall on another.
   */
  private Optional<NodeClient> wrongSum(int point) {
    BlockSource.Maker olds = new RecoveredBlockSource(before, store).maker(context);
    BlockSource.Maker zeros = zero.maker(context);
    for (int block = 0; block < next.blocks(); block++) {
      byte[] old = olds.frames(block, List.of(point)).get(point);
      if (old != null) {
        byte[] noise = Objects.requireNonNull(zeros.frames(block, List.of(point)).get(point));
        Share sum = Frames.read(old).plus(Frames.read(noise));
        if (!stated.matches(block, point, Frames.toBytes(sum))) {
          return Optional.of(owner(point, block));
        }
      }
    }
    return Optional.empty();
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
