/**
 * Runs one round on the parties, retries it after a fault and finds the party to blame. Start with
 * {@link phasor.master.sharing.round.RoundExecutor}.
 */
@NullMarked
package phasor.master.sharing.round;

import org.jspecify.annotations.NullMarked;
