package phasor.inference;

/**
 * A test of the model against the one with no features.
 *
 * @param name "F" where the dispersion is estimated, else "likelihood ratio"
 * @param degrees how many estimates the features add
 */
public record OverallTest(String name, double statistic, int degrees, double pValue) {}
