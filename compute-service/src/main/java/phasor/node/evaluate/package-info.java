/**
 * {@code POST /evaluate}, in frames and in JSON. Start with {@link
 * phasor.node.evaluate.Evaluations}.
 */
@NullMarked
package phasor.node.evaluate;

import org.jspecify.annotations.NullMarked;
