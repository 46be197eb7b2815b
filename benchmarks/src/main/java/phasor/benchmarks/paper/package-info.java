/**
 * The experiments of Soleymani, Mahdavifar and Avestimehr, "Privacy-Preserving Distributed Learning
 * in the Analog Domain". Start with {@link phasor.benchmarks.paper.Reproduce}.
 */
@NullMarked
package phasor.benchmarks.paper;

import org.jspecify.annotations.NullMarked;
