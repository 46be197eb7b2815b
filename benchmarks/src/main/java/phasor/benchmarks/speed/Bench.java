package phasor.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import phasor.benchmarks.mnist.Mnist;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Prints the performance table. */
@Command(
    name = "bench",
    description =
        "Time private training against plain Java. Run it on an otherwise idle machine with 16 GB"
            + " of memory.")
public final class Bench implements Callable<Integer> {
  enum Part {
    KERNELS,
    TRAINING,
    LATENCY,
    GRID,
    UPLOAD,
    GROWTH,
    SOFTMAX,
    COLLUDERS
  }

  @Spec CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = "--mnist",
      paramLabel = "DIR",
      description = "MNIST's four files. Without them, dense data of the same shape.")
  @Nullable Path mnist;

  @Option(
      names = "--only",
      paramLabel = "PART",
      split = ",",
      description =
          "Some of: kernels, training, latency, grid, upload, growth, softmax, colluders.")
  Set<Part> only = EnumSet.allOf(Part.class);

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    Images paper =
        mnist == null ? Images.dense(Images.PAPER_ROWS, 2) : Images.of(Mnist.train(mnist, 3, 7));
    // Its forks print warnings, which would break the table up.
    Kernels kernels = only.contains(Part.KERNELS) ? Kernels.measure() : null;
    SpeedReport report = new SpeedReport(spec.commandLine().getOut());
    report.begin(
        "Java %s, %d cores, %d-bit vectors, %s."
            .formatted(
                Runtime.version().feature(),
                Runtime.getRuntime().availableProcessors(),
                PlainLoops.vectorBits(),
                mnist == null ? "dense made-up images" : "MNIST"));
    if (kernels != null) {
      kernels.print(report);
    }
    if (any(Part.TRAINING, Part.LATENCY, Part.GRID)) {
      try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
        if (only.contains(Part.TRAINING)) {
          new PaperJob(report, paper).measure(rig);
        }
        if (only.contains(Part.LATENCY)) {
          TinyRounds.measure(report, rig);
        }
        if (only.contains(Part.GRID)) {
          new LargeJobs(report, rig).crossValidation(paper);
        }
      }
    }
    if (only.contains(Part.UPLOAD)) {
      // On a rig of its own, since it reads the master's peak memory.
      try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
        new Uploads(report, rig).measure(paper);
      }
    }
    if (any(Part.GROWTH, Part.SOFTMAX)) {
      allRows(report);
    }
    if (only.contains(Part.COLLUDERS)) {
      try (BenchmarkCluster rig = BenchmarkCluster.start(7)) {
        new PaperJob(report, paper).measureWider(rig);
      }
    }
    return 0;
  }

  private void allRows(SpeedReport report) throws IOException, InterruptedException {
    Images train = mnist == null ? Images.dense(60_000, 10) : Images.of(Mnist.train(mnist));
    try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
      LargeJobs jobs = new LargeJobs(report, rig);
      if (only.contains(Part.GROWTH)) {
        jobs.growth(train);
      }
      if (only.contains(Part.SOFTMAX)) {
        jobs.softmax(
            train, mnist == null ? Images.dense(10_000, 10) : Images.of(Mnist.test(mnist)));
      }
    }
  }

  private boolean any(Part... parts) {
    return !Collections.disjoint(only, List.of(parts));
  }
}
