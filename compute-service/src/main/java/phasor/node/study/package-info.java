/**
 * A node's part in studies: its party's key, and the one route that uses it. Start at {@link
 * phasor.node.study.StudySumController}.
 */
@NullMarked
package phasor.node.study;

import org.jspecify.annotations.NullMarked;
