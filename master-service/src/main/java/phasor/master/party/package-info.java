/**
 * The configured parties: how to reach their nodes, and which of them can be relied on. Start with
 * {@link phasor.master.party.Parties}.
 */
@NullMarked
package phasor.master.party;

import org.jspecify.annotations.NullMarked;
