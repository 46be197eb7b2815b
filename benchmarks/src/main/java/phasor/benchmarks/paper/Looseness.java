package phasor.benchmarks.paper;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.benchmarks.report.MarkdownTable;
import phasor.matrix.SharedMatrix;
import phasor.plan.Noise;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.scheme.Simulation;
import phasor.share.Operation;

/** How far the planner's error bound lies above the error that occurs. */
record Looseness(int rows, int columns, int trials) {
  private static final double FLOAT_RATIO = 100;
  private static final double TOLERANCE = Profile.DEFAULT.tolerance();
  private static final int DEGREE = 3;

  Result run() {
    MarkdownTable table =
        new MarkdownTable(
            "operation", List.of("arithmetic", "roots", "bound", "÷ uniform", "÷ unfavourable"));
    for (boolean wide : new boolean[] {true, false}) {
      for (int colluders = 1; colluders <= 2; colluders++) {
        for (Operation operation : EnumSet.range(Operation.TIMES, Operation.POLYNOMIAL)) {
          OperationPlan step = step(operation, wide, colluders);
          Random random = new Random(4);
          table.add(
              name(operation),
              List.of(
                  wide ? "wide" : "float64",
                  step.shares().noise().exactRoots() ? "exact" : "inexact",
                  Result.cell("%.1e", step.errorBound()),
                  slack(step, bits -> random.doubles(-1, 1)),
                  slack(step, Looseness::unfavourable)));
        }
      }
    }
    return new Result(
        "How loose the error bound is",
        """
        The bound, and the bound divided by the largest error against exact arithmetic in %d trials
        on a %d × %d matrix. Uniform entries are drawn from [-1, 1]. Unfavourable ones lie just
        under 1 and all round the same way. Exact roots have t = 1 and 4 parties, and inexact ones
        t = 2 and 7. Wide arithmetic runs at σ/r = 3.9e15, and float64 at 100.\
        """
            .formatted(trials, rows, columns),
        table,
        null);
  }

  /** Almost half a step of the secrets' grid under 1, so that the errors add up. */
  private static DoubleStream unfavourable(int secretBits) {
    return DoubleStream.generate(() -> 1 - Math.scalb(0.5, -secretBits) + 0x1p-53);
  }

  private OperationPlan step(Operation operation, boolean wide, int colluders) {
    int parties = DEGREE * colluders + 1;
    Profile profile = Protocol.wideProfile(colluders, Protocol.PAPER_RATIO);
    ShareEncoding doubles =
        ShareEncoding.float64(new Noise(parties, colluders, FLOAT_RATIO, Protocol.TRUNCATION));
    if (operation == Operation.POLYNOMIAL) {
      return wide
          ? Planner.polynomial(profile, parties, DEGREE)
          : OperationPlan.polynomial(doubles, DEGREE);
    }
    Workload work = Workload.of(0, operation);
    ShareEncoding x =
        wide ? Planner.encoding(profile, parties, rows, columns, work, false) : doubles;
    return OperationPlan.of(x, operation, rows, columns, TOLERANCE);
  }

  /** {@code entries} gives values for a grid of so many bits. */
  private String slack(OperationPlan step, IntFunction<DoubleStream> entries) {
    double largest =
        DoubleStream.generate(() -> error(step, entries)).limit(trials).reduce(0, Math::max);
    return Result.cell("%,.1f", step.errorBound() * step.terms() / largest);
  }

  private double error(OperationPlan step, IntFunction<DoubleStream> entries) {
    Simulation parties = Simulation.honest(step.shares().noise().points());
    SimpleMatrix x = matrix(rows, columns, entries.apply(step.shares().secretBits()));
    if (step.operation() == Operation.POLYNOMIAL) {
      double[] values = x.getDDRM().data;
      double[] cubes = parties.polynomial(step, new double[] {0, 0, 0, 1}, 1, values);
      return IntStream.range(0, values.length)
          .mapToDouble(i -> distance(cubes[i], new BigDecimal(values[i]).pow(DEGREE)))
          .reduce(0, Math::max);
    }
    int length = step.operation() == Operation.TRANSPOSE_TIMES ? rows : columns;
    SimpleMatrix b = matrix(length, 1, entries.apply(step.operand().secretBits()));
    SharedMatrix shared = parties.share(step.shares(), TOLERANCE, x);
    BigDecimal[][] transposed = exact(x.transpose());
    return switch (step.operation()) {
      case TIMES -> distance(shared.times(b), product(exact(x), exact(b)));
      case TRANSPOSE_TIMES -> distance(shared.transposeTimes(b), product(transposed, exact(b)));
      case GRAM_TIMES ->
          distance(shared.gramTimes(b), product(transposed, product(exact(x), exact(b))));
      default -> distance(shared.gram(), product(transposed, exact(x)));
    };
  }

  private static String name(Operation operation) {
    return switch (operation) {
      case TIMES -> "Xw";
      case TRANSPOSE_TIMES -> "Xᵀr";
      case GRAM_TIMES -> "XᵀXw";
      case GRAM -> "XᵀX";
      case POLYNOMIAL -> "s³";
      case WEIGHTED_GRAM -> "XᵀDX";
    };
  }

  private static SimpleMatrix matrix(int rows, int columns, DoubleStream entries) {
    return new SimpleMatrix(rows, columns, true, entries.limit((long) rows * columns).toArray());
  }

  private static BigDecimal[][] exact(SimpleMatrix m) {
    return Arrays.stream(m.toArray2())
        .map(row -> Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new))
        .toArray(BigDecimal[][]::new);
  }

  private static BigDecimal[][] product(BigDecimal[][] a, BigDecimal[][] b) {
    BigDecimal[][] product = new BigDecimal[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      BigDecimal[] row = a[i];
      Arrays.setAll(
          product[i],
          j ->
              IntStream.range(0, b.length)
                  .mapToObj(k -> row[k].multiply(b[k][j]))
                  .reduce(BigDecimal.ZERO, BigDecimal::add));
    }
    return product;
  }

  private static double distance(SimpleMatrix actual, BigDecimal[][] exact) {
    int columns = actual.getNumCols();
    return IntStream.range(0, actual.getNumElements())
        .mapToDouble(i -> distance(actual.get(i), exact[i / columns][i % columns]))
        .reduce(0, Math::max);
  }

  private static double distance(double actual, BigDecimal exact) {
    return new BigDecimal(actual).subtract(exact).abs().doubleValue();
  }
}
