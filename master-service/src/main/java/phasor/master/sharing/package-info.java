/**
 * The record of a sharing, and its store. The packages below are layers, each of which uses only
 * the later ones and this one: {@code session}, {@code sharesonly}, {@code round}, {@code
 * placement}, {@code ledger}. Start with {@link phasor.master.sharing.Sharing}.
 */
@NullMarked
package phasor.master.sharing;

import org.jspecify.annotations.NullMarked;
