package phasor.inference;

/** A regression's likelihood as a function of its weights. The intercept, if any, comes first. */
public interface Likelihood {
  LikelihoodSums at(double[] weights);
}
