/**
 * Learners: plain mathematics over a {@link phasor.matrix.SharedMatrix}. {@link
 * phasor.learn.OneRoundLogistic} is the paper's Algorithm 2. Start with {@link
 * phasor.learn.GlmTrainer}.
 */
@NullMarked
package phasor.learn;

import org.jspecify.annotations.NullMarked;
