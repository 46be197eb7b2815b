package phasor.benchmarks.speed;

import java.io.IOException;
import java.nio.file.Files;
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
import picocli.CommandLine.ParameterException;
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
    START,
    LATENCY,
    GRID,
    UPLOAD,
    GROWTH,
    SOFTMAX,
    DIGITS,
    INFERENCE,
    COLLUDERS,
    PYTHON,
    STUDY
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
          "Some of: kernels, training, start, latency, grid, upload, growth, softmax, digits,"
              + " inference, colluders, python, study.")
  Set<Part> only = EnumSet.allOf(Part.class);

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "How many runs of training, start and inference are counted. By default 5.")
  int runs = 5;

  @Option(
      names = "--against",
      paramLabel = "DIR",
      description = "Another checkout or unpacked archive, to compare the start with.")
  @Nullable Path against;

  @Override
  public Integer call() throws IOException, InterruptedException, RunnerException {
    if (runs < 1) {
      throw new ParameterException(spec.commandLine(), "--runs must be at least 1.");
    }
    if (against != null && !Files.isExecutable(against.resolve("phasor"))) {
      throw new ParameterException(
          spec.commandLine(), "--against needs a folder that holds the `phasor` script.");
    }
    Images paper =
        mnist == null ? Images.dense(Images.PAPER_ROWS, 2) : Images.of(Mnist.train(mnist, 3, 7));
    try (Baselines plain = new Baselines(paper)) {
      measure(paper, plain);
    }
    return 0;
  }

  private void measure(Images paper, Baselines plain)
      throws IOException, InterruptedException, RunnerException {
    // Its forks print warnings, which would break the table up.
    Kernels kernels = only.contains(Part.KERNELS) ? Kernels.measure() : null;
    SpeedReport report = new SpeedReport(spec.commandLine().getOut());
    report.begin(
        "Java %s, %d cores, %d-bit vectors, %s, %s."
            .formatted(
                Runtime.version().feature(),
                Runtime.getRuntime().availableProcessors(),
                PlainLoops.vectorBits(),
                plain.describe(),
                mnist == null ? "dense made-up images" : "MNIST"));
    if (kernels != null) {
      kernels.print(report);
    }
    if (any(Part.TRAINING, Part.LATENCY, Part.GRID)) {
      try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
        if (only.contains(Part.TRAINING)) {
          new PaperJob(report, paper, plain, runs).measure(rig);
        }
        if (only.contains(Part.LATENCY)) {
          TinyRounds.measure(report, rig);
        }
        if (only.contains(Part.GRID)) {
          new LargeJobs(report, rig).crossValidation(paper);
        }
      }
    }
    if (only.contains(Part.START)) {
      new ColdStart(report, runs).measure(against);
    }
    if (only.contains(Part.UPLOAD)) {
      // On a rig of its own, since it reads the master's peak memory.
      try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
        new Uploads(report, rig).measure(paper);
      }
    }
    if (any(Part.GROWTH, Part.SOFTMAX, Part.DIGITS)) {
      allRows(report);
    }
    if (only.contains(Part.INFERENCE)) {
      try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
        new InferenceCost(report, rig, runs).measure();
      }
    }
    if (only.contains(Part.COLLUDERS)) {
      try (BenchmarkCluster rig = BenchmarkCluster.start(7)) {
        new PaperJob(report, paper, plain, runs).measureWider(rig);
      }
    }
    if (only.contains(Part.PYTHON)) {
      try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
        new PythonFits(report, rig, runs).measure();
      }
    }
    if (only.contains(Part.STUDY)) {
      try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
        new StudyBenchmark(report, rig.cluster()).measure();
      }
    }
  }

  private void allRows(SpeedReport report) throws IOException, InterruptedException {
    Images train = mnist == null ? Images.dense(60_000, 10) : Images.of(Mnist.train(mnist));
    try (BenchmarkCluster rig = BenchmarkCluster.start(4)) {
      LargeJobs jobs = new LargeJobs(report, rig);
      if (only.contains(Part.GROWTH)) {
        jobs.growth(train);
      }
      Images test = mnist == null ? Images.dense(10_000, 10) : Images.of(Mnist.test(mnist));
      if (only.contains(Part.SOFTMAX)) {
        jobs.softmax(train, test);
      }
      if (only.contains(Part.DIGITS)) {
        jobs.digits(train, test);
      }
    }
  }

  private boolean any(Part... parts) {
    return !Collections.disjoint(only, List.of(parts));
  }
}
