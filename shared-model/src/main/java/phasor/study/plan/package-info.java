/**
 * A study's plan, which owners, nodes and the master each parse and check for themselves. Start at
 * {@link phasor.study.plan.StudyPlan}.
 */
@NullMarked
package phasor.study.plan;

import org.jspecify.annotations.NullMarked;
