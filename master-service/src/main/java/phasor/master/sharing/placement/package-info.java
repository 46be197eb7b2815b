/**
 * Keeps track of which node holds which block of a share, and sends the blocks that are missing.
 * Start with {@link phasor.master.sharing.placement.BlockPlacement}.
 */
@NullMarked
package phasor.master.sharing.placement;

import org.jspecify.annotations.NullMarked;
