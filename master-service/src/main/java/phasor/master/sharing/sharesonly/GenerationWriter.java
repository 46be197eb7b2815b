package phasor.master.sharing.sharesonly;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionTemplate;
import phasor.master.http.ApiException;
import phasor.master.party.AddressedFrame;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Checksums;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingRetiredException;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.ledger.PrivacyLedger;
import phasor.master.sharing.placement.AllPartiesBarrier;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.master.sharing.placement.BlockSource;
import phasor.master.sharing.placement.DealtBlockSource;
import phasor.master.sharing.placement.LeftCheckAccumulator;
import phasor.master.sharing.placement.PlacementRegistry;
import phasor.master.sharing.placement.RecoveredBlockSource;
import phasor.master.sharing.placement.ReplicaAssignment;
import phasor.master.sharing.placement.RetiredShareCollector;
import phasor.master.sharing.placement.SecretRecovery;
import phasor.master.sharing.placement.UnrepairableShareException;
import phasor.master.sharing.round.CheckVectorRegistry;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.NoiseKey;
import phasor.share.WideMatrix;

/**
 * Makes the generations of a shares-only dataset. Each is written beside the last under a new id,
 * and takes its place in one transaction, so a crash leaves one of the two whole. No noise key
 * outlives the call that drew it.
 */
@Component
public class GenerationWriter {
  private static final Duration TURN_POLL = Duration.ofMillis(250);
  private static final String AFTER_LOSS =
      "A party had lost part of its share, so every party was given a fresh one.";

  private final SharingStore store;
  private final PlacementRegistry placements;
  private final CheckVectorRegistry checks;
  private final PrivacyLedger ledger;
  private final RetiredShareCollector collector;
  private final TransactionTemplate transaction;

  GenerationWriter(
      SharingStore store,
      PlacementRegistry placements,
      CheckVectorRegistry checks,
      PrivacyLedger ledger,
      RetiredShareCollector collector,
      TransactionTemplate transaction) {
    this.store = store;
    this.placements = placements;
    this.checks = checks;
    this.ledger = ledger;
    this.collector = collector;
    this.transaction = transaction;
  }

  /** The first generation. It stays pending until the dataset's row is written. */
  void first(UUID dataset, Sharing sharing, ShareableTable table, WorkContext context) {
    LeftCheckAccumulator secrets =
        new LeftCheckAccumulator(
            sharing, NoiseKey.fresh(), DealtBlockSource.secretsOf(table, sharing));
    build(
        sharing,
        () -> {
          deal(placements.begin(sharing, dataset), secrets, context);
          store.saveLeftCheck(sharing, secrets.finish(), 0);
          store.lease(List.of(sharing.id()), Duration.ofMinutes(5));
        });
  }

  /** The next generation: by a refresh if that can be done, and else by a fresh sharing. */
  void renew(UUID dataset, Sharing old, WorkContext context) {
    BlockPlacement before = placements.of(old);
    old.points().forEach(before::forget);
    Map<Integer, ReplicaAssignment> replicasByPoint;
    try {
      replicasByPoint =
          AllPartiesBarrier.everyParty(
              before, () -> new RecoveredBlockSource(before, store), context);
    } catch (UnrepairableShareException e) {
      reshare(dataset, old, context);
      context.warn(AFTER_LOSS);
      return;
    }
    if (old.layers() < old.encoding().layers()) {
      refresh(dataset, old, replicasByPoint, context);
    } else {
      reshare(dataset, old, context);
      context.warn(
          "The shares had no room for more noise, so the data was rebuilt in the master's memory"
              + " and shared afresh.");
    }
  }

  /** Shares afresh, unless a later generation has already made the loss good. */
  public void reshareAfterLoss(UUID dataset, Sharing old, WorkContext context) {
    try {
      reshare(dataset, old, context);
      context.warn(AFTER_LOSS);
    } catch (SharingRetiredException e) {
      context.checkActive();
    }
  }

  /** A fresh sharing of the same secrets, which pass through memory one block at a time. */
  private void reshare(UUID dataset, Sharing old, WorkContext context) {

    IntFunction<WideMatrix> secrets =
        new SecretRecovery(placements.of(old), store, context).secrets();
    Sharing next = old.successor(1);
    build(
        next,
        () -> {
          deal(beginAfter(dataset, old, next, context), secrets, context);
          succeed(dataset, old, next);
        });
  }

  private void refresh(
      UUID dataset,
      Sharing old,
      Map<Integer, ReplicaAssignment> replicasByPoint,
      WorkContext context) {

    Sharing next = old.successor(old.layers() + 1);
    build(
        next,
        () -> {
          BlockPlacement placement = beginAfter(dataset, old, next, context);
          BlockPlacement before = placements.of(old);
          Supplier<LeftCheckVector> newCheck =
              () -> new SecretRecovery(before, store, context).newLeftCheck();
          new ShareRefresher(before, placement, replicasByPoint, store, context)
              .run(() -> checks.obtain(before, dataset, 0, newCheck));
          succeed(dataset, old, next);
        });
  }

  /**
   * Records the next generation and charges for it, once no other is being made on any master. Of
   * two that raced, one would be thrown away, and the parties would have seen both.
   */
  private BlockPlacement beginAfter(UUID dataset, Sharing old, Sharing next, WorkContext context) {
    while (!Boolean.TRUE.equals(transaction.execute(status -> tryBegin(dataset, old, next)))) {
      context.pause(TURN_POLL);
    }
    return placements.of(next);
  }

  private boolean tryBegin(UUID dataset, Sharing old, Sharing next) {
    store.lock(dataset);
    placements.of(old).requireLive();
    if (!store.pending(dataset).isEmpty()) {
      return false;
    }
    placements.begin(next, dataset);
    if (next.layers() > old.layers()) {
      ledger.chargeRefresh(dataset, old.encoding().noise(), old.rows(), old.columns());
    } else {
      ledger.chargeSharing(dataset, old.encoding().noise(), old.rows(), old.columns());
    }
    return true;
  }

  private void build(Sharing sharing, Runnable steps) {
    try {
      steps.run();
    } catch (RuntimeException e) {
      // Only if it is still pending: a commit whose answer was lost has made it the only copy.
      store.retirePending(sharing);
      throw e;
    } finally {
      placements.release(sharing);
      collector.soon();
    }
  }

  private void deal(
      BlockPlacement placement, IntFunction<WideMatrix> secrets, WorkContext context) {
    Sharing sharing = placement.sharing();
    BlockSource dealt = DealtBlockSource.of(sharing, NoiseKey.fresh(), secrets);
    Checksums checksums = new Checksums(sharing);
    BlockSource recording =
        work -> {
          BlockSource.Maker maker = dealt.maker(work);
          return (block, points) -> {
            Map<Integer, AddressedFrame> frames = maker.frames(block, points);
            frames.forEach(
                (point, frame) -> checksums.set(block, point, Checksums.sha256(frame.bytes())));
            return frames;
          };
        };
    AllPartiesBarrier.everyParty(placement, () -> recording, context);
    if (!checksums.complete()) {
      throw ApiException.unavailable(
          "A node claims blocks that it was never sent. Check the nodes.");
    }
    store.saveChecksums(sharing, checksums);
  }

  private void succeed(UUID dataset, Sharing old, Sharing next) {
    transaction.executeWithoutResult(
        status -> {
          store.lock(dataset);
          store.inheritLeftCheck(old, next);
          if (!store.retire(old) || !store.activate(next)) {
            throw new SharingRetiredException();
          }
        });
  }
}
