package phasor.master.party;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One trust domain: a node, or several replicas that split its share by rows. */
public final class Party {
  private static final AtomicLong FAULTS = new AtomicLong();
  private static final Duration STALL_MEMORY = Duration.ofMinutes(1);

  private final String name;
  private final PartyHttpClient link;
  private final PartyMeters meters;
  private volatile List<NodeClient> nodes = List.of();
  private volatile List<NodeClient> up = List.of();
  private volatile @Nullable String quarantine;
  private volatile long lastFault;
  private volatile long lastStall = System.nanoTime() - STALL_MEMORY.toNanos();
  private final AtomicLong changes = new AtomicLong();

  Party(String name, PartyHttpClient link, PartyMeters meters) {
    this.name = name;
    this.link = link;
    this.meters = meters;
  }

  public String name() {
    return name;
  }

  /**
   * The nodes that answer. It is the same list object for as long as none of them has come, gone or
   * lost a block, so what was learnt of their stores holds while it is.
   */
  public List<NodeClient> up() {
    return up;
  }

  /** Whether it may be given work. */
  public boolean usable() {
    return quarantine == null && !up.isEmpty();
  }

  /** Whether it is usable with every one of its nodes. */
  public boolean whole() {
    return usable() && up.size() == nodes.size();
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
    return nodes.isEmpty()
        ? "its service has no address"
        : nodes.stream()
            .filter(node -> node.trouble() != null)
            .map(node -> node.name() + " " + node.trouble())
            .collect(Collectors.joining(", "));
  }

  List<NodeClient> nodes() {
    return nodes;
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

  synchronized void replaceNodes(List<NodeClient> current) {
    if (!current.equals(nodes)) {
      List<NodeClient> gone = nodes.stream().filter(node -> !current.contains(node)).toList();
      nodes = current;
      changed();
      gone.forEach(node -> node.down("has left its service"));
    }
  }

  synchronized void changed() {
    List<NodeClient> answering = new ArrayList<>(nodes);
    answering.removeIf(node -> node.trouble() != null);
    changes.incrementAndGet();
    up = Collections.unmodifiableList(answering);
  }

  @Override
  public String toString() {
    return name;
  }
}
