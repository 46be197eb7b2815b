/**
 * Maximum likelihood with standard errors. {@link phasor.inference.NewtonSolver} finds the weights
 * from the sums of a {@link phasor.inference.Likelihood}, and {@link
 * phasor.inference.InferenceTable} is what R's {@code summary} says of them. Start at the solver.
 *
 * <p>A study's owners must all ask the same next question, so whatever decides the next weights
 * uses a fixed order, no threads and no library.
 */
@NullMarked
package phasor.inference;

import org.jspecify.annotations.NullMarked;
