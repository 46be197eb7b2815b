/**
 * The baseline that the paper compares with: sharing over a prime field, in fixed point. Start with
 * {@link phasor.benchmarks.field.FixedPoint}.
 */
@NullMarked
package phasor.benchmarks.field;

import org.jspecify.annotations.NullMarked;
