package phasor.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import phasor.client.Dataset;
import phasor.client.JobRequest;
import phasor.client.Upload;
import phasor.cluster.Installation;
import phasor.learn.TrainingOptions;
import phasor.learn.TrainingOptions.Solver;

/** What the demo trains on, and how. */
record DemoScenario(
    String title, Upload train, Upload test, Map<String, Object> profile, List<Run> runs) {
  private static final int HOLD_OUT_EVERY = 5;

  /** The Wisconsin breast cancer data, with every default. */
  static DemoScenario breastCancer() {
    Path file = Installation.home().resolve("examples/wdbc.csv");
    try {
      List<String> lines = Files.readAllLines(file);
      return new DemoScenario(
          "Breast cancer: malignant or benign?",
          part("the training rows", lines, row -> row % HOLD_OUT_EVERY != 0),
          part("the held-out rows", lines, row -> row % HOLD_OUT_EVERY == 0),
          Map.of(),
          List.of(Run.DEFAULT));
    } catch (IOException e) {
      throw CommandException.cannot("split " + file, e);
    }
  }

  private static Upload part(String name, List<String> lines, IntPredicate rows)
      throws IOException {
    Path file = Files.createTempFile("phasor-demo", ".csv");
    file.toFile().deleteOnExit();
    Files.write(
        file,
        IntStream.range(0, lines.size())
            .filter(i -> i == 0 || rows.test(i))
            .mapToObj(lines::get)
            .toList());
    return Upload.of(file).name(name).label("diagnosis");
  }

  /** The paper's experiment, at its σ = 1e18 for pixels up to 255. */
  static DemoScenario mnist(Path folder) {
    return new DemoScenario(
        "MNIST: 3 or 7?",
        images(folder, "train"),
        images(folder, "t10k"),
        Map.of("noiseRatio", 3.92e15),
        List.of(Run.PAPER_ONE_ROUND, Run.PAPER_TWO_ROUND));
  }

  private static Upload images(Path folder, String part) {
    return Upload.of(find(folder, part + "-images-idx3-ubyte"))
        .labels(find(folder, part + "-labels-idx1-ubyte"))
        .classes(List.of("3", "7"));
  }

  private static Path find(Path folder, String name) {
    return Stream.of(name + ".gz", name, name.replace("-idx", ".idx"))
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst()
        .map(ReadFlags::readable)
        .orElseThrow(
            () ->
                CommandException.usage(
                    "%s holds no %s.gz. Put MNIST's four files there.".formatted(folder, name)));
  }

  /** One training, described twice: for the master, and for the plaintext twin. */
  enum Run {
    DEFAULT("two-round", Solver.LBFGS),
    PAPER_ONE_ROUND("one-round", Solver.ONE_ROUND),
    PAPER_TWO_ROUND("two-round", Solver.GRADIENT_DESCENT);

    private final String protocol;
    private final Solver solver;

    Run(String protocol, Solver solver) {
      this.protocol = protocol;
      this.solver = solver;
    }

    String protocol() {
      return protocol;
    }

    TrainingOptions options(Dataset dataset) {
      return this == DEFAULT
          ? new TrainingOptions(
              solver, 1000, 0.1, 1e-6, List.of(1.0 / dataset.rows()), 0, true, true)
          : new TrainingOptions(solver, 20, 0.1 / (255 * 255), 1e-6, List.of(0.0), 0, false, false);
    }

    JobRequest request(Dataset dataset) {
      TrainingOptions options = options(dataset);
      JobRequest request =
          JobRequest.logisticRegression(dataset.id())
              .with("protocol", protocol)
              .with("intercept", options.intercept())
              .with("standardize", options.standardize())
              .iterations(options.iterations())
              .l2(options.l2().get(0));
      return solver.hasFixedStep()
          ? request
              .with("optimizer", "gradient-descent")
              .with("learningRate", options.learningRate())
          : request;
    }
  }
}
