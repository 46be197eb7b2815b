package phasor.client;

/**
 * The most advantage, from 0 to 1, that the colluders have in telling two secrets apart.
 *
 * @param model the advantage from all the vectors of a job; only a plan states it
 * @param entryBits the mutual information for one entry; only a plan states it
 */
public record Leakage(double entry, double row, double dataset, double model, double entryBits) {}
