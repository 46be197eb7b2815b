package phasor.client;

/**
 * What a job costs in privacy and accuracy.
 *
 * @param nodes how many parties get a share
 * @param nodesNeeded how many of them must answer
 * @param errorBound the most error in one operation, relative to its largest possible result
 */
public record Plan(
    int nodes,
    int nodesNeeded,
    int colluders,
    int degree,
    String arithmetic,
    int shareBits,
    double noiseRatio,
    double errorBound,
    Leakage leakage) {}
