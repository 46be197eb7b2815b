/**
 * Learners: plain mathematics over a {@link phasor.matrix.SharedMatrix}. {@link
 * phasor.learn.OneRoundLogistic} is the paper's Algorithm 2. Start with {@link
 * phasor.learn.GlmTrainer}, or for standard errors with {@link phasor.learn.InferenceTrainer}.
 */
@NullMarked
package phasor.learn;

import org.jspecify.annotations.NullMarked;
