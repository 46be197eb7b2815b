/**
 * The master's part in studies. It stores and relays, and no owner's privacy rests on it. Start at
 * {@link phasor.master.study.StudyService} for what callers and owners do, and at {@link
 * phasor.master.study.RoundCloser} for what follows once a round's envelopes are in.
 */
@NullMarked
package phasor.master.study;

import org.jspecify.annotations.NullMarked;
