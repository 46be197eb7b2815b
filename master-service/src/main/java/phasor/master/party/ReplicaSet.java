package phasor.master.party;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One party's addresses, and which of them may be given work.
 *
 * <p>A replica that restarts looks at first like one that was removed: it stops answering, drops
 * out of DNS and comes back at another address. Taking it as removed would move its blocks, share a
 * dataset afresh or call it lost. So while fewer replicas answer than before, the whole party rests
 * for a grace period, and only then goes on with those that are left.
 *
 * <p>Replicas are counted by data directory, since one may have several addresses. The caller holds
 * the party's lock for every change.
 */
final class ReplicaSet {
  /**
   * What readers see, all from one moment.
   *
   * @param nodes every address
   * @param answering one address of each replica that answers
   * @param up the same, or none while the party rests
   * @param awaited how many replicas the party rests for
   */
  record State(
      List<NodeClient> nodes, List<NodeClient> answering, List<NodeClient> up, int awaited) {
    /** Whether this is a further address, or a former one, of a replica that answers. */
    boolean isSpareAddress(NodeClient node) {
      return !answering.contains(node)
          && answering.stream().anyMatch(other -> other.isSameReplica(node));
    }

    /** The addresses that stand for a replica each, whether or not it answers. */
    List<NodeClient> replicas() {
      return nodes.stream().filter(node -> !isSpareAddress(node)).toList();
    }
  }

  private final long graceNanos;
  private final LongSupplier nanoTime;

  /** When each address that is still kept was first missed in DNS. */
  private final Map<NodeClient, Long> unlistedAt = new HashMap<>();

  private volatile State state = new State(List.of(), List.of(), List.of(), 0);
  private volatile int expected;
  private volatile @Nullable Long restEndedAt;

  /** When the number of replicas that answer last changed. */
  private long countedAt;

  ReplicaSet(Duration grace, LongSupplier nanoTime) {
    this.graceNanos = grace.toNanos();
    this.nanoTime = nanoTime;
  }

  State state() {
    return state;
  }

  /** How many replicas the party is taken to have. */
  int expected() {
    return expected;
  }

  /** Takes over what an earlier master knew. Call it before the first probe. */
  void expect(int replicas) {
    expected = replicas;
  }

  /** Whether the party rests, or did so within this time. */
  boolean restedWithin(Duration time) {
    boolean resting = state.awaited() > 0;
    Long ended = restEndedAt;
    return resting || (ended != null && nanoTime.getAsLong() - ended <= time.toNanos());
  }

  /** An address that has left DNS and fails may soon be a stranger's, so it is not dialled. */
  List<NodeClient> toProbe() {
    return state.nodes().stream()
        .filter(node -> node.trouble() == null || !unlistedAt.containsKey(node))
        .toList();
  }

  /** Takes the addresses that DNS or the settings give now, and says whether any is new. */
  boolean list(List<NodeClient> listed) {
    listed.forEach(unlistedAt::remove);
    List<NodeClient> nodes = new ArrayList<>(listed);
    for (NodeClient node : state.nodes()) {
      if (!listed.contains(node)) {
        unlistedAt.putIfAbsent(node, nanoTime.getAsLong());
        nodes.add(node);
      }
    }
    boolean grown = nodes.size() > state.nodes().size();
    if (grown) {
      rebuild(nodes);
    }
    return grown;
  }

  /** Call it when a node has come up, gone down or lost a block. */
  void nodeChanged() {
    rebuild(state.nodes());
  }

  /** Ends what has had its grace period, and says whether anything changed. */
  boolean expire() {
    long now = nanoTime.getAsLong();
    int answering = state.answering().size();
    List<NodeClient> kept = new ArrayList<>(state.nodes());
    unlistedAt.forEach(
        (node, since) -> {
          boolean replaced = node.trouble() != null && answering >= expected;
          if (replaced || now - since >= graceNanos) {
            kept.remove(node);
          }
        });
    if (kept.size() == state.nodes().size()
        && (state.awaited() == 0 || now - countedAt < graceNanos)) {
      return false;
    }
    unlistedAt.keySet().retainAll(kept);
    // One that answered to the end of its grace period was taken out on purpose.
    expected -= answering - oneForEachReplica(kept).size();
    rebuild(kept);
    return true;
  }

  private void rebuild(List<NodeClient> nodes) {
    List<NodeClient> answering = oneForEachReplica(nodes);
    long now = nanoTime.getAsLong();
    if (answering.size() != state.answering().size()) {
      countedAt = now;
    }
    // A party with no replica at all is plainly down. Its grace begins when the first is back.
    if (answering.size() > expected || (!answering.isEmpty() && now - countedAt >= graceNanos)) {
      expected = answering.size();
    }
    int awaited = answering.isEmpty() ? 0 : expected - answering.size();
    if (awaited == 0 && state.awaited() > 0) {
      restEndedAt = now;
    }
    List<NodeClient> up = awaited > 0 ? List.of() : answering;
    state = new State(List.copyOf(nodes), answering, up, awaited);
  }

  /** Always a new list object: see {@link Party#up}. */
  private static List<NodeClient> oneForEachReplica(List<NodeClient> nodes) {
    List<NodeClient> answering = new ArrayList<>();
    for (NodeClient node : nodes) {
      if (node.trouble() == null && answering.stream().noneMatch(node::isSameReplica)) {
        answering.add(node);
      }
    }
    return Collections.unmodifiableList(answering);
  }
}
