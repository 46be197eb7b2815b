package phasor.benchmarks.speed;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The paper's job in plaintext: the weights that it must give, and its time in Java and NumPy. */
final class Baselines implements AutoCloseable {
  private static final int WARM_UPS = 3;

  /** Median seconds. */
  record Times(double java, OptionalDouble numPy) {
    double quicker() {
      return Math.min(java, numPy.orElse(java));
    }
  }

  private final Images images;
  private final PlainLoops plain;
  private final double[] exactWeights;
  private final double[] linearWeights;
  private final @Nullable NumPyDescent numPy;
  private final List<Double> javaSeconds = new ArrayList<>();
  private final List<Double> numPySeconds = new ArrayList<>();

  Baselines(Images images) throws IOException {
    this.images = images;
    plain = images.plain();
    exactWeights = train(false);
    linearWeights = train(true);
    BenchmarkCluster.median(WARM_UPS, () -> BenchmarkCluster.seconds(() -> train(false)));
    numPy = NumPyDescent.start(images).orElse(null);
  }

  private double[] train(boolean linear) {
    return plain.train(images.labels(), BenchmarkCluster.STEPS, BenchmarkCluster.RATE, linear);
  }

  String describe() {
    return numPy == null ? "no python3 with NumPy" : "NumPy " + numPy.version();
  }

  /** Times each baseline once. Call it between private runs, so that all meet the same machine. */
  void sample() {
    javaSeconds.add(BenchmarkCluster.seconds(() -> train(false)));
    if (numPy != null) {
      NumPyDescent.Run run = numPy.run();
      check(run.weights(), false);
      numPySeconds.add(run.seconds());
    }
  }

  /** The medians of the samples since the last call. */
  Times take() {
    Times times =
        new Times(
            median(javaSeconds),
            numPy == null ? OptionalDouble.empty() : OptionalDouble.of(median(numPySeconds)));
    javaSeconds.clear();
    numPySeconds.clear();
    return times;
  }

  private static double median(List<Double> values) {
    return BenchmarkCluster.median(values.stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** Fails unless these are the plain weights, for the exact or the linear sigmoid. */
  void check(double[] weights, boolean linear) {
    double[] expected = linear ? linearWeights : exactWeights;
    double allowed = 1e-9 * Arrays.stream(expected).map(Math::abs).max().orElseThrow();
    for (int j = 0; j < expected.length; j++) {
      if (!(Math.abs(weights[j] - expected[j]) <= allowed)) {
        throw new IllegalStateException("A run's weights differ from the plain ones.");
      }
    }
  }

  @Override
  public void close() {
    if (numPy != null) {
      numPy.close();
    }
  }
}
