/** The inner loops of wide arithmetic. Start with {@link phasor.kernel.Kernel}. */
@NullMarked
package phasor.kernel;

import org.jspecify.annotations.NullMarked;
