/**
 * Sums the leakage of everything that was sent about each dataset. Start with {@link
 * phasor.master.sharing.ledger.PrivacyLedger}.
 */
@NullMarked
package phasor.master.sharing.ledger;

import org.jspecify.annotations.NullMarked;
