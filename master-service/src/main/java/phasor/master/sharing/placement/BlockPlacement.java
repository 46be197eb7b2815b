package phasor.master.sharing.placement;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import phasor.master.party.NodeClient;
import phasor.master.party.NodeFault;
import phasor.master.party.Parties;
import phasor.master.party.PartyAssignment;
import phasor.master.party.WorkContext;
import phasor.master.sharing.Sharing;
import phasor.master.sharing.SharingRetiredException;
import phasor.master.sharing.SharingStore;

/**
 * Where a sharing's blocks are. It asks the nodes what they hold and sends what is missing, which
 * covers the first sharing, a wiped disk and a change of replicas alike. Jobs on one sharing use
 * one placement, so they share it once.
 */
public final class BlockPlacement {
  private static final Logger LOG = LoggerFactory.getLogger(BlockPlacement.class);
  private static final Duration LONGEST_BACKOFF = Duration.ofMinutes(5);

  /**
   * Why a party could not be given its share.
   *
   * @param unsupplied whether its blocks could not be made, rather than not delivered
   * @param changes the assignment's count of changes when the try began
   */
  private record DeliveryFailure(
      String reason, boolean unsupplied, long changes, Backoff backoff) {}

  private final Sharing sharing;
  private final PartyAssignment assignment;
  private final SharingStore store;
  private final Map<Integer, ReplicaAssignment> replicasByPoint = new ConcurrentHashMap<>();
  private final Map<Integer, DeliveryFailure> deliveryFailures = new ConcurrentHashMap<>();
  private final Map<Integer, Set<Integer>> distrusted = new ConcurrentHashMap<>();

  /** The points that some thread is giving their share. */
  private final Set<Integer> claimed = ConcurrentHashMap.newKeySet();

  BlockPlacement(Sharing sharing, Parties parties, SharingStore store) {
    this.sharing = sharing;
    this.assignment = new PartyAssignment(sharing.parties(), parties);
    this.store = store;
  }

  public Sharing sharing() {
    return sharing;
  }

  public PartyAssignment assignment() {
    return assignment;
  }

  /** How the party at a point holds its share, or null if that is not known to be whole. */
  public @Nullable ReplicaAssignment replicas(int point) {
    ReplicaAssignment replicas = replicasByPoint.get(point);
    return replicas != null && replicas.view() == assignment.party(point).up() ? replicas : null;
  }

  /** The usable parties that hold their whole share, the most reliable first. */
  public List<Integer> whole() {
    return assignment.usable().stream().filter(point -> replicas(point) != null).toList();
  }

  /**
   * The same, after giving their share to those that lack it. Once {@code needed} hold theirs, the
   * rest get it in the background, so that a spare's trouble never holds up a round.
   */
  public List<Integer> ready(int needed, Supplier<BlockSource> source, WorkContext context) {
    while (true) {
      List<Integer> whole = whole();
      if (whole.size() >= needed) {
        restoreBehind(
            whole.size() < assignment.size() ? claim(due(false)) : List.of(), source, context);
        return whole;
      }
      List<Integer> due = due(true);
      List<Integer> prompt =
          due.stream().filter(p -> !assignment.party(p).stalledLately()).toList();
      List<Integer> mine = claim(whole.size() + prompt.size() >= needed ? prompt : due);
      if (!mine.isEmpty() || whole.size() + claimed.size() < needed) {
        restore(mine, source, context);
        return whole();
      }
      context.pause();
    }
  }

  /** Gives its share to each party that lacks it. One that keeps failing is tried less often. */
  public void repair(Supplier<BlockSource> source, WorkContext context) {
    restore(claim(due(false)), source, context);
  }

  private List<Integer> due(boolean urgent) {
    return assignment.usable().stream()
        .filter(point -> replicas(point) == null && due(deliveryFailures.get(point), urgent))
        .sorted()
        .toList();
  }

  private boolean due(@Nullable DeliveryFailure last, boolean urgent) {
    return last == null
        || (last.unsupplied() && last.changes() != assignment.changes())
        || (urgent ? last.backoff().olderThan(Backoff.FIRST) : last.backoff().isOver());
  }

  /** All at once, so that one thread deals each block for every party. */
  private synchronized List<Integer> claim(List<Integer> points) {
    return points.stream().filter(claimed::add).toList();
  }

  /** Why the party was last not given its share. */
  public @Nullable String deliveryFailure(int point) {
    DeliveryFailure deliveryFailure = deliveryFailures.get(point);
    return deliveryFailure == null ? null : deliveryFailure.reason();
  }

  /** Whether a party lacks blocks that could not be made again even with every party up. */
  public boolean needsFreshSharing() {
    return sharing.points().stream().allMatch(assignment::whole)
        && deliveryFailures.values().stream()
            .anyMatch(s -> s.unsupplied() && s.changes() == assignment.changes());
  }

  /** Forgets each party that turns out to lack a block. It does not wait for the answers. */
  void recheck() {
    replicasByPoint.forEach(
        (point, replicas) ->
            replicas.blocks().forEach((node, blocks) -> recheck(point, node, blocks)));
  }

  private void recheck(int point, NodeClient node, List<Integer> blocks) {
    node.blocks(sharing.id())
        .thenAccept(
            held -> {
              if (!Set.copyOf(held).containsAll(blocks)) {
                forget(point);
              }
            });
  }

  /** Has the party's nodes asked again what they hold. */
  public void forget(int point) {
    replicasByPoint.remove(point);
  }

  /** Has a block sent again, although the party has one by that number. */
  synchronized void distrust(int point, int block) {
    distrusted.computeIfAbsent(point, p -> ConcurrentHashMap.newKeySet()).add(block);
    forget(point);
  }

  /** Learns what it can of a party's share from a fault. */
  public void note(int point, NodeFault.Kind fault) {
    if (fault == NodeFault.Kind.WRONG || fault == NodeFault.Kind.DAMAGED) {
      // Any of its blocks may be at fault, so it gets them all again before it next works.
      IntStream.range(0, sharing.blocks()).forEach(block -> distrust(point, block));
    } else if (fault == NodeFault.Kind.MISSING) {
      forget(point);
    }
  }

  /** Names the parties that are not known to hold their whole share, each with the reason. */
  public String missingParties() {
    return assignment.missing(whole(), this::deliveryFailure);
  }

  /** Names the parties whose blocks could not be made again. */
  public String unsuppliedParties() {
    return sharing.points().stream()
        .filter(
            point ->
                Optional.ofNullable(deliveryFailures.get(point))
                    .filter(DeliveryFailure::unsupplied)
                    .isPresent())
        .map(sharing.parties()::get)
        .collect(Collectors.joining(", "));
  }

  public void requireLive() {
    if (!store.retiredAmong(List.of(sharing.id())).isEmpty()) {
      throw new SharingRetiredException();
    }
  }

  private void restoreBehind(
      List<Integer> points, Supplier<BlockSource> source, WorkContext context) {
    if (!points.isEmpty()) {
      Runnable task =
          () -> {
            try {
              restore(points, source, context);
            } catch (RuntimeException e) {
              LOG.debug("The spare parties of {} will be tried again", sharing);
            }
          };
      context.parties().executor().execute(task);
    }
  }

  /** The points must have been claimed. */
  private void restore(List<Integer> points, Supplier<BlockSource> source, WorkContext context) {
    if (points.isEmpty()) {
      return;
    }
    try {
      requireLive();
      long changes = assignment.changes();
      Map<Integer, Set<Integer>> doubted = new HashMap<>();
      points.stream()
          .filter(point -> replicas(point) == null)
          .forEach(p -> doubted.put(p, Set.copyOf(distrusted.getOrDefault(p, Set.of()))));
      BlockSync.Result result = new BlockSync(sharing, assignment, context).run(doubted, source);
      result.faults().forEach((point, fault) -> recordFailure(point, fault, false, changes));
      result.unsupplied().forEach(point -> recordFailure(point, unsupplied(point), true, changes));
      result.replicasByPoint().forEach((p, h) -> settle(p, h, doubted.getOrDefault(p, Set.of())));
    } finally {
      points.forEach(claimed::remove);
    }
  }

  private String unsupplied(int point) {
    return assignment.party(point).up().stream()
            .map(NodeClient::name)
            .collect(Collectors.joining(", "))
        + " lost part of its share, and too few other parties are up to make that good";
  }

  /** A block that fell under suspicion meanwhile is still to be sent. */
  private synchronized void settle(int point, ReplicaAssignment replicas, Set<Integer> resent) {
    deliveryFailures.remove(point);
    Set<Integer> doubted = distrusted.getOrDefault(point, new HashSet<>());
    doubted.removeAll(resent);
    if (doubted.isEmpty()) {
      replicasByPoint.put(point, replicas);
    }
  }

  private void recordFailure(int point, String reason, boolean unsupplied, long changes) {
    DeliveryFailure last = deliveryFailures.get(point);
    Backoff backoff = Backoff.after(last == null ? null : last.backoff(), LONGEST_BACKOFF);
    deliveryFailures.put(point, new DeliveryFailure(reason, unsupplied, changes, backoff));
  }
}
