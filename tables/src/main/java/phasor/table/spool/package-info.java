/**
 * Encrypted scratch storage, so that memory does not grow with a file. Start with {@link
 * phasor.table.spool.Spool}.
 */
@NullMarked
package phasor.table.spool;

import org.jspecify.annotations.NullMarked;
