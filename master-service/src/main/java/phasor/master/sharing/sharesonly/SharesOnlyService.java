package phasor.master.sharing.sharesonly;

import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.springframework.stereotype.Component;
import phasor.master.http.ApiException;
import phasor.master.party.Parties;
import phasor.master.party.PartyAssignment;
import phasor.master.party.WorkContext;
import phasor.master.party.WorkListener;
import phasor.master.sharing.ShareableTable;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingRetiredException;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.ledger.PrivacyLedger;
import phasor.master.sharing.placement.PlacementRegistry;
import phasor.master.sharing.placement.RetiredShareCollector;
import phasor.master.sharing.placement.SecretRecovery;
import phasor.matrix.ColumnScale;
import phasor.plan.Plan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.share.Operation;
import phasor.share.WideMatrix;

/**
 * Stores, recovers, refreshes and deletes shares-only datasets. It also deletes the shares of any
 * other dataset.
 */
@Component
public class SharesOnlyService {
  private static final Workload ANY_JOB =
      Workload.of(0, Operation.TIMES, Operation.TRANSPOSE_TIMES);

  private final Parties parties;
  private final SharingStore store;
  private final PlacementRegistry placements;
  private final GenerationWriter generations;
  private final PrivacyLedger ledger;
  private final RetiredShareCollector collector;

  SharesOnlyService(
      Parties parties,
      SharingStore store,
      PlacementRegistry placements,
      GenerationWriter generations,
      PrivacyLedger ledger,
      RetiredShareCollector collector) {
    this.parties = parties;
    this.store = store;
    this.placements = placements;
    this.generations = generations;
    this.ledger = ledger;
    this.collector = collector;
  }

  /**
   * Shares a table, and returns once every party has its share on disk. Call it outside a
   * transaction. Unless {@link #commit} follows, the shares are swept away.
   */
  public void deposit(ShareableTable readable, Profile profile) {
    ShareEncoding encoding =
        Planner.encoding(
            profile, parties.count(), readable.rows(), readable.columns(), ANY_JOB, true);
    encoding.noise().require(profile);
    List<String> names = PartyAssignment.choose(parties, encoding.noise().points());
    Sharing sharing = Sharing.of(readable, encoding, names, true);
    generations.first(id(readable), sharing, readable, WorkContext.withoutJob(parties));
  }

  /** Call it in the transaction that inserts the dataset. */
  public void commit(UUID dataset) {
    store.lock(dataset);
    List<Sharing> pending = store.pending(dataset);
    if (pending.size() != 1 || !store.activate(pending.get(0))) {
      throw ApiException.unavailable(
          "The upload stalled, and its shares were swept. Upload it again.");
    }
    Sharing sharing = pending.get(0);
    ledger.chargeSharing(dataset, sharing.encoding().noise(), sharing.rows(), sharing.columns());
  }

  /**
   * Erases the keys and ledger of a dataset whose row is gone, or was never written. Each node
   * loses its shares as soon as it is up.
   */
  public void discard(UUID dataset) {
    store.lock(dataset);
    store.retireAllOf(dataset);
    ledger.erase(dataset);
    collector.soon();
  }

  /** Gives the data back in blocks of whole rows, after checking that all of it is available. */
  public void recover(ShareableTable sharesOnly, Consumer<double[]> rows) {
    WorkContext context = WorkContext.withoutJob(parties);
    int block = 0;
    while (true) {
      Sharing sharing = current(id(sharesOnly));
      int first = block;
      try {
        IntFunction<WideMatrix> secrets =
            new SecretRecovery(placements.of(sharing), store, context).secrets();
        for (; block < sharing.blocks(); block++) {
          rows.accept(restored(secrets.apply(block), sharing, sharesOnly));
        }
        return;
      } catch (ApiException e) {
        // After a refresh, or a party's death midway, it goes on from where it was.
        if (!(e instanceof SharingRetiredException) && block == first) {
          throw e;
        }
      }
    }
  }

  public static double[] restored(WideMatrix secrets, Sharing sharing, ShareableTable table) {
    List<ColumnScale> scales = table.scales();
    double[] values = secrets.toDoubles(-sharing.encoding().secretBits()).data();
    for (int i = 0; i < values.length; i++) {
      values[i] = scales.get(i % scales.size()).restored(values[i]);
    }
    return values;
  }

  /** Re-randomises every share, or shares afresh if there is no room left to add noise. */
  public void refresh(ShareableTable sharesOnly, WorkListener listener) {
    UUID dataset = id(sharesOnly);
    WorkContext context = new WorkContext(parties, listener);
    while (true) {
      Sharing sharing = current(dataset);
      try {
        generations.renew(dataset, sharing, context);
        return;
      } catch (SharingRetiredException e) {
        // The generation that took over may have been begun before this refresh was asked for.
        context.pause();
      }
    }
  }

  /** The plan of the stored sharing. */
  public Plan plan(ShareableTable sharesOnly) {
    Sharing sharing = current(id(sharesOnly));
    return Planner.plan(
        sharing.encoding(), Profile.DEFAULT, sharing.rows(), sharing.columns(), ANY_JOB);
  }

  /** Whether too few shares were left when the parties were last asked. */
  public boolean lost(UUID dataset) {
    return store.lost(dataset);
  }

  public Sharing current(UUID dataset) {
    return store.active(dataset).stream().findFirst().orElseThrow(SharingRetiredException::new);
  }

  private static UUID id(ShareableTable table) {
    return Objects.requireNonNull(table.dataset());
  }
}
