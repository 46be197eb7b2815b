package phasor.client;

import org.jspecify.annotations.Nullable;

/** Secret-sharing parameters. It has either a {@code leakage} or a {@code noiseRatio}. */
public record Profile(
    String name,
    int colluders,
    @Nullable Double leakage,
    @Nullable Double noiseRatio,
    double truncation,
    double tolerance,
    String arithmetic) {}
