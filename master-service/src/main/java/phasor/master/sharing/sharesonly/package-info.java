/**
 * Datasets whose shares are their only copy: storing, recovering, refreshing and repairing them.
 * Start with {@link phasor.master.sharing.sharesonly.SharesOnlyService}.
 */
@NullMarked
package phasor.master.sharing.sharesonly;

import org.jspecify.annotations.NullMarked;
