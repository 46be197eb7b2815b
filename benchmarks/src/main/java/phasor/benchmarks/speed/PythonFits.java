package phasor.benchmarks.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import phasor.client.JobRequest;
import phasor.client.Training;
import phasor.client.Upload;
import phasor.cluster.Installation;

/**
 * A fit through the Python package, against the same upload and job through the Java client. Only
 * Python's time includes checking the input, reading the ledger and deleting what it stored.
 */
record PythonFits(SpeedReport report, BenchmarkCluster rig, int runs) {
  private static final double TARGET = 1.2;
  private static final int UNCOUNTED = 2;

  private record Run(double seconds, double firstWeight) {}

  void measure() throws IOException {
    compare(20_000, 100);
    compare(569, 30);
  }

  private void compare(int rows, int columns) throws IOException {
    String measure = "a fit of %,d × %d through Python, against Java".formatted(rows, columns);
    Path folder = Files.createTempDirectory("phasor-bench");
    Process python = start(folder, rows, columns);
    try (BufferedReader answers = python.inputReader(UTF_8)) {
      if (answers.readLine() == null) {
        report.row(measure, "not run", "", "set PYTHON to an interpreter that has scikit-learn");
        return;
      }
      double[] throughPython = new double[runs];
      double[] throughJava = new double[runs];
      for (int i = -UNCOUNTED; i < runs; i++) {
        Run theirs = fit(python, answers);
        Run ours = train(folder, rows);
        if (Math.abs(theirs.firstWeight - ours.firstWeight) > 1e-9) {
          throw new IllegalStateException("Python and Java did not train the same model.");
        }
        throughPython[Math.max(i, 0)] = theirs.seconds;
        throughJava[Math.max(i, 0)] = ours.seconds;
      }
      double seconds = BenchmarkCluster.median(throughPython);
      double baseline = BenchmarkCluster.median(throughJava);
      report.atMost(measure, seconds / baseline, TARGET, SpeedReport.against(seconds, baseline));
    } finally {
      python.destroy();
      Files.deleteIfExists(folder.resolve("X.npy"));
      Files.deleteIfExists(folder.resolve("y.npy"));
      Files.delete(folder);
    }
  }

  private Process start(Path folder, int rows, int columns) throws IOException {
    String script;
    try (var in = PythonFits.class.getResourceAsStream("fit.py")) {
      script = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
    // By way of env, a missing interpreter is a process that says nothing, like a missing library.
    ProcessBuilder builder =
        new ProcessBuilder(
                "env",
                System.getenv().getOrDefault("PYTHON", "python3"),
                "-c",
                script,
                folder.toString(),
                Integer.toString(rows),
                Integer.toString(columns))
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder
        .environment()
        .putAll(
            Map.of(
                "PYTHONPATH", Installation.home().resolve("python/src").toString(),
                "PHASOR_URL", rig.cluster().master().url().toString(),
                "PHASOR_TOKEN", rig.cluster().master().token()));
    return builder.start();
  }

  private static Run fit(Process python, BufferedReader answers) throws IOException {
    python.getOutputStream().write('\n');
    python.getOutputStream().flush();
    String[] words = Objects.requireNonNull(answers.readLine(), "Python has ended.").split(" ");
    return new Run(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
  }

  private Run train(Path folder, int rows) {
    long start = System.nanoTime();
    Upload files = Upload.of(folder.resolve("X.npy")).labels(folder.resolve("y.npy"));
    String dataset = rig.phasor().upload(files).id();
    Training result =
        rig.phasor()
            .train(
                JobRequest.logisticRegression(dataset)
                    .l2(1.0 / rows)
                    .iterations(100)
                    .with("standardize", false));
    double seconds = (System.nanoTime() - start) / 1e9;
    rig.phasor().deleteDataset(dataset);
    return new Run(seconds, result.coefficients()[0][0]);
  }
}
