/**
 * {@code phasor bench}: what private training costs, against plain Java in the same run. Start with
 * {@link phasor.benchmarks.speed.Bench}.
 */
@NullMarked
package phasor.benchmarks.speed;

import org.jspecify.annotations.NullMarked;
