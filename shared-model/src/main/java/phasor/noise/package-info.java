/**
 * Turns a key into Gaussian noise. Nodes have this too, since a part of a share that is pure noise
 * travels as its key. Start with {@link phasor.noise.Sampler}.
 */
@NullMarked
package phasor.noise;

import org.jspecify.annotations.NullMarked;
