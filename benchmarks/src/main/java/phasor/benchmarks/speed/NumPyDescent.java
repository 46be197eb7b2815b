package phasor.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The second baseline: the paper's job in NumPy on one thread, in a process that stays open. */
final class NumPyDescent implements AutoCloseable {
  private static final List<String> THREAD_LIMITS =
      List.of(
          "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS");

  record Run(double seconds, double[] weights) {}

  private final Process python;
  private final BufferedReader answers;
  private final String version;

  private NumPyDescent(Process python, BufferedReader answers, String version) {
    this.python = python;
    this.answers = answers;
    this.version = version;
  }

  /** Nothing, unless the path has a {@code python3} with NumPy. */
  static Optional<NumPyDescent> start(Images images) throws IOException {
    Path data = Files.createTempFile("phasor-bench", ".bytes");
    try {
      try (OutputStream out = Files.newOutputStream(data)) {
        out.write(images.pixels());
        out.write(images.labelBytes());
      }
      ProcessBuilder builder =
          new ProcessBuilder(
                  "python3",
                  "-c",
                  script(),
                  data.toString(),
                  Integer.toString(images.rows()),
                  Integer.toString(Images.PIXELS),
                  Integer.toString(BenchmarkCluster.STEPS),
                  Double.toString(BenchmarkCluster.RATE))
              .redirectError(ProcessBuilder.Redirect.DISCARD);
      THREAD_LIMITS.forEach(name -> builder.environment().put(name, "1"));
      Process python;
      try {
        python = builder.start();
      } catch (IOException noPython) {
        return Optional.empty();
      }
      BufferedReader answers = python.inputReader(UTF_8);
      return Optional.ofNullable(answers.readLine())
          .map(version -> new NumPyDescent(python, answers, version));
    } finally {
      Files.delete(data);
    }
  }

  private static String script() throws IOException {
    try (InputStream in = NumPyDescent.class.getResourceAsStream("descent.py")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
  }

  String version() {
    return version;
  }

  Run run() {
    try {
      python.getOutputStream().write('\n');
      python.getOutputStream().flush();
      String line = Objects.requireNonNull(answers.readLine(), "Python has ended.");
      double[] numbers = Arrays.stream(line.split(" ")).mapToDouble(Double::parseDouble).toArray();
      return new Run(numbers[0], Arrays.copyOfRange(numbers, 1, numbers.length));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    python.destroy();
  }
}
