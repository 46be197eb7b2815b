package phasor.benchmarks.speed;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The rows that come from JMH. */
final class Kernels {
  private final Map<String, Double> seconds = new HashMap<>();

  private Kernels() {}

  static Kernels measure() throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(KernelBenchmark.class.getSimpleName())
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .build();
    Kernels kernels = new Kernels();
    for (RunResult run : new Runner(options).run()) {
      String variant = run.getParams().getParam("variant");
      kernels.seconds.put(
          variant != null ? variant : run.getPrimaryResult().getLabel(),
          run.getPrimaryResult().getStatistics().getPercentile(50) / 1e3);
    }
    return kernels;
  }

  void print(SpeedReport report) {
    double plain = of("plain");
    double wide = of("1 1 vector");
    double big = of("bigInteger") * KernelBenchmark.BIG_INTEGER_PART;
    report.atMost(
        "a node's X̃w̃ and X̃ᵀr̃ on one thread, against plain",
        wide / plain,
        2.6,
        SpeedReport.against(wide, plain));
    report.atLeast("`BigInteger`, against that", big / wide, 40, SpeedReport.against(big, wide));
    Map<String, String> others =
        Map.of(
            "1 1 scalar", "the scalar kernel, against plain",
            "1 10 vector", "ten vectors at once, against one in plain",
            "2 1 vector", "a node's products with 2 colluders, against plain",
            "3 1 vector", "a node's products with 3 colluders, against plain");
    new TreeMap<>(others)
        .forEach(
            (variant, measure) ->
                report.ratio(measure, of(variant) / plain, SpeedReport.duration(of(variant))));
  }

  private double of(String name) {
    return Objects.requireNonNull(seconds.get(name));
  }
}
