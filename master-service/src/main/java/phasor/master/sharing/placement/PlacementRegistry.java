package phasor.master.sharing.placement;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import phasor.master.party.Parties;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingStore;

/**
 * Caches each sharing's block placement and renews the leases of this master's pending sharings.
 */
@Component
public class PlacementRegistry {
  public static final Duration RENEWAL = Duration.ofSeconds(3);
  private static final Duration LEASE = RENEWAL.multipliedBy(5);

  private final Parties parties;
  private final SharingStore store;
  private final Map<UUID, BlockPlacement> placements = new ConcurrentHashMap<>();
  private final Set<UUID> pending = ConcurrentHashMap.newKeySet();

  PlacementRegistry(Parties parties, SharingStore store) {
    this.parties = parties;
    this.store = store;
  }

  public BlockPlacement of(Sharing sharing) {
    return placements.computeIfAbsent(
        sharing.id(), id -> new BlockPlacement(sharing, parties, store));
  }

  public Optional<BlockPlacement> known(UUID sharing) {
    return Optional.ofNullable(placements.get(sharing));
  }

  /** Has the nodes confirm that they still hold what they are thought to. */
  public void recheck() {
    placements.values().stream()
        .filter(p -> p.sharing().sharesOnly())
        .forEach(BlockPlacement::recheck);
  }

  /** Records a sharing that is swept from the nodes if this master dies before releasing it. */
  public BlockPlacement begin(Sharing sharing, @Nullable UUID dataset) {
    store.insertPending(sharing, dataset, LEASE);
    pending.add(sharing.id());
    return of(sharing);
  }

  public void release(Sharing sharing) {
    pending.remove(sharing.id());
  }

  /** Renews the leases of this master, and drops what it knows of retired sharings. */
  public void renew() {
    if (!pending.isEmpty()) {
      store.lease(List.copyOf(pending), LEASE);
    }
    if (!placements.isEmpty()) {
      store.retiredAmong(List.copyOf(placements.keySet())).forEach(placements::remove);
    }
  }
}
