/**
 * The job types: each checks its request, plans it and runs a learner on shares. The regressions
 * share {@link phasor.master.jobtype.Trainer}. Start with {@link phasor.master.jobtype.GramJob}.
 */
@NullMarked
package phasor.master.jobtype;

import org.jspecify.annotations.NullMarked;
