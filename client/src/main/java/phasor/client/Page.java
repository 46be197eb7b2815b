package phasor.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The start of a list.
 *
 * @param next the cursor of what follows, or null if nothing does
 */
public record Page<T>(List<T> items, @Nullable String next) {}
