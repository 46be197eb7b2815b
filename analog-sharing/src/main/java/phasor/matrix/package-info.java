/**
 * What learners and the scheme have in common: a matrix that can be multiplied but not read, and
 * the scales of its columns. Start with {@link phasor.matrix.SharedMatrix}.
 */
@NullMarked
package phasor.matrix;

import org.jspecify.annotations.NullMarked;
