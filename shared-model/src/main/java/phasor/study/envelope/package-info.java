/**
 * The messages of a study's round, and a party's whole part in it: to check, open and add. Start at
 * {@link phasor.study.envelope.EnvelopeAdder}.
 */
@NullMarked
package phasor.study.envelope;

import org.jspecify.annotations.NullMarked;
