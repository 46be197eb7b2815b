package phasor.client;

/**
 * All that a dataset has leaked so far.
 *
 * @param vectors the sum over the weights and residuals of all its jobs
 */
public record Ledger(int sharings, int refreshes, Leakage leakage, double vectors) {}
