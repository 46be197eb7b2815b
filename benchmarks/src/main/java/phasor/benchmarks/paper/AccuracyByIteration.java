package phasor.benchmarks.paper;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.benchmarks.report.Axis;
import phasor.benchmarks.report.Chart;
import phasor.benchmarks.report.Chart.Series;
import phasor.matrix.PlainMatrix;
import phasor.matrix.SharedMatrix;

/** Figure 1: private training against centralised training, step by step. */
final class AccuracyByIteration {
  private static final int ITERATIONS = 20;

  private AccuracyByIteration() {}

  static Result run(Digits train, Digits test) {
    SharedMatrix shared = Protocol.shareWide(train.x(), Protocol.PAPER_RATIO);
    List<SimpleMatrix> centralised = Descent.exact(train, new PlainMatrix(train.x()), ITERATIONS);
    List<SimpleMatrix> twoRound = Descent.exact(train, shared, ITERATIONS);
    List<SimpleMatrix> oneRound = Descent.oneRound(train, shared::gramTimes, ITERATIONS);
    List<Series> series =
        List.of(
            accuracy("centralised", centralised, test),
            accuracy("private, two-round", twoRound, test),
            accuracy("private, Algorithm 2", oneRound, test));
    DoubleSummaryStatistics range =
        series.stream().flatMapToDouble(s -> Arrays.stream(s.values())).summaryStatistics();
    return Result.of(
        """
        Percent right of %,d test images, after training on %,d with β = %s. The private runs use
        wide arithmetic at σ/r = 3.9e15. Their last weights differ from those of the same steps in
        plaintext by a relative %.1e (two-round) and %.1e (Algorithm 2).\
        """
            .formatted(
                test.rows(),
                train.rows(),
                Descent.RATE,
                Descent.relativeError(last(twoRound), last(centralised)),
                Descent.relativeError(last(oneRound), Protocol.PLAIN.train(train, ITERATIONS))),
        new Chart(
            "Figure 1: accuracy by iteration",
            Axis.linear("iteration", 0, ITERATIONS),
            Axis.linear("test accuracy, %", range.getMin(), range.getMax()),
            IntStream.rangeClosed(1, ITERATIONS).asDoubleStream().toArray(),
            series),
        "%.0f",
        "%.2f");
  }

  private static Series accuracy(String name, List<SimpleMatrix> steps, Digits test) {
    return new Series(name, steps.stream().mapToDouble(w -> 100 * test.accuracy(w)).toArray());
  }

  private static SimpleMatrix last(List<SimpleMatrix> steps) {
    return steps.get(steps.size() - 1);
  }
}
