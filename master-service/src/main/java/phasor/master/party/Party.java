package phasor.master.party;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One trust domain: a node, or several replicas that split its share by rows. */
public final class Party {
  private static final AtomicLong FAULTS = new AtomicLong();
  private static final Duration STALL_MEMORY = Duration.ofMinutes(1);

  private final String name;
  private final PartyHttpClient link;
  private final PartyMeters meters;
  private final ReplicaSet replicas;
  private volatile @Nullable String quarantine;
  private volatile long lastFault;
  private volatile long lastStall = System.nanoTime() - STALL_MEMORY.toNanos();
  private final AtomicLong changes = new AtomicLong();

  Party(String name, PartyHttpClient link, PartyMeters meters, ReplicaSet replicas) {
    this.name = name;
    this.link = link;
    this.meters = meters;
    this.replicas = replicas;
  }

  public String name() {
    return name;
  }

  /**
   * The nodes that answer, or none while the party waits for a replica to come back. It is the same
   * list object for as long as none of them has come, gone or lost a block, so what was learnt of
   * their stores holds while it is.
   */
  public List<NodeClient> up() {
    return replicas.state().up();
  }

  /** Whether it may be given work. */
  public boolean usable() {
    return quarantine == null && !up().isEmpty();
  }

  /** Whether it is usable with every one of its nodes. */
  public boolean whole() {
    ReplicaSet.State state = replicas.state();
    return usable() && state.up().size() == state.replicas().size();
  }

  /** Orders parties by how lately they failed: 0 if never, and highest for the latest. */
  public long lastFault() {
    return lastFault;
  }

  /** Whether it has kept work waiting within the last minute. */
  public boolean stalledLately() {
    return System.nanoTime() - lastStall < STALL_MEMORY.toNanos();
  }

  /** Rises whenever {@link #up} or the quarantine changes. */
  public long changes() {
    return changes.get();
  }

  /** Why it is not whole, naming its nodes. */
  public String trouble() {
    String reason = quarantine;
    if (reason != null) {
      return "quarantined, since " + reason;
    }
    ReplicaSet.State state = replicas.state();
    Stream<String> down =
        state.replicas().stream()
            .filter(node -> node.trouble() != null)
            .map(node -> node.name() + " " + node.trouble());
    return state.nodes().isEmpty()
        ? "its service has no address"
        : Stream.concat(down, Stream.ofNullable(awaiting())).collect(Collectors.joining(", "));
  }

  /** Says that the party waits for a replica, or is null if it does not. */
  @Nullable String awaiting() {
    int awaited = replicas.state().awaited();
    return awaited == 0
        ? null
        : "%s waits for %d of its replicas to come back".formatted(name, awaited);
  }

  boolean awaitedReplicaWithin(Duration time) {
    return replicas.restedWithin(time);
  }

  /** One node for each replica, whether or not it answers. */
  List<NodeClient> nodes() {
    return replicas.state().replicas();
  }

  /** Every address, of which a replica may have several. */
  List<NodeClient> addresses() {
    return replicas.state().nodes();
  }

  List<NodeClient> answering() {
    return replicas.state().answering();
  }

  synchronized List<NodeClient> toProbe() {
    return replicas.toProbe();
  }

  int expectedReplicas() {
    return replicas.expected();
  }

  synchronized void expectReplicas(int count) {
    replicas.expect(count);
  }

  PartyHttpClient link() {
    return link;
  }

  PartyMeters meters() {
    return meters;
  }

  @Nullable String quarantine() {
    return quarantine;
  }

  synchronized void quarantine(@Nullable String reason) {
    if ((reason == null) != (quarantine == null)) {
      changes.incrementAndGet();
    }
    quarantine = reason;
  }

  void failed(NodeFault.Kind kind) {
    meters.fault(kind);
    lastFault = FAULTS.incrementAndGet();
    if (kind == NodeFault.Kind.SLOW) {
      lastStall = System.nanoTime();
    }
  }

  /** Takes the addresses that DNS or the settings give now. */
  synchronized void listNodes(List<NodeClient> listed) {
    if (replicas.list(listed)) {
      changes.incrementAndGet();
    }
  }

  /** Gives up the replicas and addresses whose grace period is over. */
  synchronized void expireReplicas() {
    List<NodeClient> before = addresses();
    if (replicas.expire()) {
      changes.incrementAndGet();
      before.stream()
          .filter(node -> !addresses().contains(node))
          .forEach(node -> node.down("has left its service"));
    }
  }

  synchronized void changed() {
    changes.incrementAndGet();
    replicas.nodeChanged();
  }

  @Override
  public String toString() {
    return name;
  }
}
