/** Shares, and the work that a node does on them. Start with {@link phasor.share.Evaluator}. */
@NullMarked
package phasor.share;

import org.jspecify.annotations.NullMarked;
