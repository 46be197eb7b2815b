package phasor.master.party;

import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/**
 * A block of one party's share, which can be sent to that party alone: two shares at one party are
 * two colluders. The code that picks replicas and retries uploads therefore need not be trusted.
 */
public record AddressedFrame(String party, byte[] bytes) {
  /** Stores it on a node; a durable block is on disk when this completes. */
  public CompletableFuture<?> storeOn(NodeClient node, UUID share, int block, boolean durable) {
    requireOwn(party, node);
    return node.put(share, block, bytes, durable);
  }

  /** Has a node store its block of {@code base} plus this, and gives the sum's SHA-256 in hex. */
  public CompletableFuture<String> addOn(NodeClient node, UUID share, int block, UUID base) {
    requireOwn(party, node);
    return node.putSum(share, block, base, bytes);
  }

  /** Throws unless the node belongs to this party. */
  public static void requireOwn(String party, NodeClient node) {
    if (!node.party().name().equals(party)) {
      throw new IllegalStateException("A share for " + party + " was routed to " + node + ".");
    }
  }

  @Override
  public String toString() {
    return "a frame for " + party;
  }
}
