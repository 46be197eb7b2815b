package phasor.client;

import org.jspecify.annotations.Nullable;

/**
 * A node as the master sees it.
 *
 * @param state "up", "down" or "quarantined"
 * @param kernel "vector" or "scalar", once the node has answered
 */
public record NodeStatus(
    String name, String party, String url, String state, @Nullable String kernel) {}
