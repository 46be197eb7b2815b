/**
 * What a study asks in each round, what an owner answers, and the rules that stop it. Every
 * question follows from the plan and the earlier totals alone, in a fixed order and with
 * StrictMath, so that all owners reach the same bits. Start at {@link
 * phasor.study.analysis.StudyRounds}.
 */
@NullMarked
package phasor.study.analysis;

import org.jspecify.annotations.NullMarked;
