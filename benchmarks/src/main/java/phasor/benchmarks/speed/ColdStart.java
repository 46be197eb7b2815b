package phasor.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.cluster.Installation;

/** Times {@code phasor train} on a small file, with no cluster running and a new data folder. */
record ColdStart(SpeedReport report, int runs) {
  private static final String MEASURE = "`phasor train` on wdbc, no cluster, a new `--data-dir`";

  /** The first run unpacks the programs and fills the cache. */
  private static final int WARM_UPS = 1;

  /**
   * @param other another checkout or unpacked archive, whose runs take turns with this one's
   */
  void measure(@Nullable Path other) throws IOException, InterruptedException {
    double[] own = new double[runs];
    double[] theirs = new double[runs];
    for (int run = -WARM_UPS; run < runs; run++) {
      own[Math.max(run, 0)] = seconds(Installation.home());
      if (other != null) {
        theirs[Math.max(run, 0)] = seconds(other.toAbsolutePath());
      }
    }
    double seconds = BenchmarkCluster.median(own);
    report.row(MEASURE, SpeedReport.duration(seconds), "", "from the command's start to its end");
    if (other != null) {
      double base = BenchmarkCluster.median(theirs);
      report.atMost(
          "the same, against " + other, seconds / base, 0.5, SpeedReport.against(seconds, base));
    }
  }

  private static double seconds(Path home) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("phasor-bench");
    try {
      Path log = folder.resolve("output");
      ProcessBuilder train =
          new ProcessBuilder(
                  home.resolve("phasor").toString(),
                  "train",
                  Installation.home().resolve("examples/wdbc.csv").toString(),
                  "--label=diagnosis",
                  "--data-dir=" + folder.resolve("data"))
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      long start = System.nanoTime();
      if (train.start().waitFor() != 0) {
        throw new IllegalStateException("`phasor train` failed:\n" + Files.readString(log));
      }
      return (System.nanoTime() - start) / 1e9;
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }
}
