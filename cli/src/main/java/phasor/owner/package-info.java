/**
 * An owner's part in a study: its key and records, its file, and its calls to a master that it does
 * not trust. It starts no cluster and needs no POSIX call. Start at {@link
 * phasor.owner.Participation}.
 */
@NullMarked
package phasor.owner;

import org.jspecify.annotations.NullMarked;
