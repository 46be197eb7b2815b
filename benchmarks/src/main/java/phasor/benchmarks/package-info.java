/**
 * The entry of {@code phasor bench} and {@code phasor reproduce}. Start with {@link
 * phasor.benchmarks.Benchmarks}.
 */
@NullMarked
package phasor.benchmarks;

import org.jspecify.annotations.NullMarked;
