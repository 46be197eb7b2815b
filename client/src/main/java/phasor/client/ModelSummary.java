package phasor.client;

import java.time.Instant;

/**
 * A model in a list.
 *
 * @param dataset its training data, which may have been deleted
 */
public record ModelSummary(String id, String type, String dataset, Instant createdAt) {}
