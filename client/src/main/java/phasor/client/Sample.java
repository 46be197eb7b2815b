package phasor.client;

/** A dataset's first rows, beside the share that one party holds of them. */
public record Sample(
    String party, double[][] values, double[][] shareReal, double[][] shareImaginary) {}
