package phasor.benchmarks.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import phasor.benchmarks.report.Axis;
import phasor.benchmarks.report.Chart;
import phasor.benchmarks.report.Chart.Series;
import phasor.benchmarks.report.MarkdownTable;
import phasor.plan.Noise;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.ShareEncoding;
import phasor.scheme.Simulation;

/** Table I: the error and the leakage of Algorithm 1 for f(s) = s, as the noise grows. */
final class TradeOff {
  static final double RANGE = 255;

  /** The table's heading has 1e5, 1e11 and 1e18, and its figures belong to 1e5, 1e10 and 1e15. */
  private static final double[] SIGMAS = {1e5, 1e10, 1e11, 1e15, 1e18};

  private TradeOff() {}

  static Result run(int count) {
    double[] values = new Random(1).doubles(count, -RANGE, RANGE).toArray();
    Series theorem = series("Theorem 1", TradeOff::theoremOne);
    Series doubles = series("float64, measured", sigma -> measured(float64(sigma), values));
    Series wideBound = series("wide, Phasor's bound", sigma -> wide(sigma).errorBound() * RANGE);
    Series wide = series("wide, measured", sigma -> measured(wide(sigma), values));
    MarkdownTable table = new MarkdownTable("log10 σ", logarithms("%.0f", SIGMAS));
    for (Series error :
        List.of(
            theorem,
            series("float64, Phasor's bound", sigma -> float64(sigma).errorBound() * RANGE),
            doubles,
            wideBound,
            wide)) {
      table.add("log10 error: " + error.name(), logarithms("%.3f", error.values()));
    }
    for (Series leakage :
        List.of(
            series("the paper's bound", TradeOff::paperLeakage),
            series("Phasor's bound", sigma -> noise(sigma).advantage(1)))) {
      table.add("log10 leakage: " + leakage.name(), logarithms("%.3f", leakage.values()));
    }
    return new Result(
        "Table I: privacy against accuracy",
        """
        f(s) = s on two parties, with t = 1, α = 10 and r = 255. A measured error is the largest
        over %,d uniform values.\
        """
            .formatted(count),
        table,
        new Chart(
            "Table I: the error of f(s) = s",
            Axis.logarithmic("σ", 1e4, 1e18),
            Axis.logarithmic("absolute error", 1e-15, 1e6),
            SIGMAS,
            List.of(theorem, doubles, wideBound, wide)));
  }

  /** a_D·√(t + 1)·m^D·2^−(v+1), with m = α·σ. */
  static double theoremOne(double sigma) {
    return Math.sqrt(2) * Protocol.TRUNCATION * sigma * 0x1p-53;
  }

  /** Lemma 3 on the mutual information: √(2·log₂(1 + r²/σ²)). */
  static double paperLeakage(double sigma) {
    return Math.sqrt(2 * Math.log1p(Math.pow(RANGE / sigma, 2)) / Math.log(2));
  }

  static double measured(OperationPlan step, double[] values) {
    double[] results = Simulation.honest(2).polynomial(step, new double[] {0, 1}, RANGE, values);
    return IntStream.range(0, values.length)
        .mapToDouble(i -> Math.abs(results[i] - values[i]))
        .max()
        .orElseThrow();
  }

  static OperationPlan float64(double sigma) {
    return OperationPlan.polynomial(ShareEncoding.float64(noise(sigma)), 1);
  }

  static OperationPlan wide(double sigma) {
    return Planner.polynomial(Protocol.wideProfile(1, sigma / RANGE), 2, 1);
  }

  private static Noise noise(double sigma) {
    return new Noise(2, 1, sigma / RANGE, Protocol.TRUNCATION);
  }

  private static Series series(String name, DoubleUnaryOperator ofSigma) {
    return new Series(name, Arrays.stream(SIGMAS).map(ofSigma).toArray());
  }

  private static List<String> logarithms(String format, double[] values) {
    return Result.cells(format, Arrays.stream(values).map(Math::log10).toArray());
  }
}
