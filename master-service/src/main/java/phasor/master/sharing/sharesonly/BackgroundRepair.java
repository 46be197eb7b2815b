package phasor.master.sharing.sharesonly;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;
import phasor.master.party.Parties;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.placement.Backoff;
import phasor.master.sharing.placement.BlockPlacement;
import phasor.master.sharing.placement.PlacementRegistry;
import phasor.master.sharing.placement.RecoveredBlockSource;

/** Gives each party of a shares-only dataset whatever it has lost, without waiting for a job. */
@Component
public class BackgroundRepair {
  private static final Duration LONGEST_BACKOFF = Duration.ofHours(1);
  private static final Duration MEMORY = Duration.ofDays(1);

  private final Parties parties;
  private final SharingStore store;
  private final PlacementRegistry placements;
  private final GenerationWriter generations;
  private final SharesOnlyService sharesOnlyService;

  /** Each fresh sharing leaks, so a party must not get one as often as it claims a loss. */
  private final Map<UUID, Backoff> reshared = new ConcurrentHashMap<>();

  BackgroundRepair(
      Parties parties,
      SharingStore store,
      PlacementRegistry placements,
      GenerationWriter generations,
      SharesOnlyService sharesOnlyService) {
    this.parties = parties;
    this.store = store;
    this.placements = placements;
    this.generations = generations;
    this.sharesOnlyService = sharesOnlyService;
  }

  public void repair(SharingStore.SharesOnlyRow stored) {
    WorkContext context = WorkContext.withoutJob(parties);
    BlockPlacement placement =
        placements
            .known(stored.sharing())
            .orElseGet(() -> placements.of(sharesOnlyService.current(stored.dataset())));
    Sharing sharing = placement.sharing();
    placement.repair(() -> new RecoveredBlockSource(placement, store), context);
    if (stored.lost() && placement.whole().size() > sharing.encoding().noise().colluders()) {
      store.markLost(sharing, false);
    }
    Backoff last = reshared.get(stored.dataset());
    if (placement.needsFreshSharing() && (last == null || last.isOver())) {
      reshared.put(stored.dataset(), Backoff.after(last, LONGEST_BACKOFF));
      generations.reshareAfterLoss(stored.dataset(), sharing, context);
    }
  }

  public void forgetOldLosses() {
    reshared.values().removeIf(backoff -> backoff.olderThan(MEMORY));
  }
}
