/**
 * Reads MNIST (LeCun, Cortes and Burges) from a folder that the user supplies. Start with {@link
 * phasor.benchmarks.mnist.Mnist}.
 */
@NullMarked
package phasor.benchmarks.mnist;

import org.jspecify.annotations.NullMarked;
