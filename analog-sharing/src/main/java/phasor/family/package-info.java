/**
 * The regression families, one in each file: what a family accepts as a label, and its likelihood
 * as a function of the rows' scores. Start at {@link phasor.family.GammaFamily}, which is all that
 * one family takes, beside its line in {@code phasor.learn.Family}.
 *
 * <p>A study's owners must all reach the same bits, so likelihoods use {@code StrictMath}, a fixed
 * order and no threads.
 */
@NullMarked
package phasor.family;

import org.jspecify.annotations.NullMarked;
