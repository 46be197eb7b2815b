/**
 * The binary frames that carry shares between master and nodes, and onto a node's disk. Start with
 * {@link phasor.wire.Frames}.
 */
@NullMarked
package phasor.wire;

import org.jspecify.annotations.NullMarked;
