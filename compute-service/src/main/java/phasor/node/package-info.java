/**
 * The compute node: it stores one party's shares and computes on them. Start with {@link
 * phasor.node.NodeApplication}.
 */
@NullMarked
package phasor.node;

import org.jspecify.annotations.NullMarked;
