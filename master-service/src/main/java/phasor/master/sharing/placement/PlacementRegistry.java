package phasor.master.sharing.placement;

import java.time.Duration;
import java.util.LinkedHashMap;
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
import phasor.scheme.RightCheckVector;

/**
 * Caches each sharing's block placement and right check vector, and renews the leases of this
 * master's pending sharings.
 */
@Component
public class PlacementRegistry {
  public static final Duration RENEWAL = Duration.ofSeconds(3);
  private static final Duration LEASE = RENEWAL.multipliedBy(5);

  /** A probe takes some 16 bytes for each row. */
  private static final int MOST_RIGHT_CHECKS = 8;

  /** A probe's Xu is only as exact as the job that asked for it, and later checks inherit that. */
  private record RightCheckKey(UUID sharing, double tolerance) {}

  private final Parties parties;
  private final SharingStore store;
  private final Map<UUID, BlockPlacement> placements = new ConcurrentHashMap<>();
  private final Set<UUID> pending = ConcurrentHashMap.newKeySet();
  private final Map<RightCheckKey, RightCheckVector> rightChecks =
      new LinkedHashMap<>(16, 0.75f, true);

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

  /** A shares-only dataset's probe dies with its job, since Xu says much about the rows. */
  public synchronized RightCheckVector rightCheck(Sharing sharing, double tolerance) {
    if (sharing.sharesOnly()) {
      return new RightCheckVector();
    }
    RightCheckVector rightCheck =
        rightChecks.computeIfAbsent(
            new RightCheckKey(sharing.id(), tolerance), key -> new RightCheckVector());
    if (rightChecks.size() > MOST_RIGHT_CHECKS) {
      rightChecks.remove(rightChecks.keySet().iterator().next());
    }
    return rightCheck;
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

  /** Renews the holds of this master, and drops what it knows of retired sharings. */
  public void renew() {
    if (!pending.isEmpty()) {
      store.lease(List.copyOf(pending), LEASE);
    }
    if (!placements.isEmpty()) {
      store.retiredAmong(List.copyOf(placements.keySet())).forEach(this::forget);
    }
  }

  private synchronized void forget(UUID sharing) {
    placements.remove(sharing);
    rightChecks.keySet().removeIf(key -> key.sharing().equals(sharing));
  }
}
