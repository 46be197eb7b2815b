/**
 * Public parameters: what a user asks for, what the planner grants, and the bounds behind it. Start
 * with {@link phasor.plan.Planner}.
 */
@NullMarked
package phasor.plan;

import org.jspecify.annotations.NullMarked;
