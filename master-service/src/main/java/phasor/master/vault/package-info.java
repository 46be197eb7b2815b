/**
 * Encryption of what the master stores, under a key that Postgres never sees. Start with {@link
 * phasor.master.vault.AtRestCipher}.
 */
@NullMarked
package phasor.master.vault;

import org.jspecify.annotations.NullMarked;
