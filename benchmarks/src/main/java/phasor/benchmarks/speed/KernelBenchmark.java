package phasor.benchmarks.speed;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import phasor.kernel.Kernel;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.scheme.FourPartyShares;
import phasor.share.Block;
import phasor.share.Operation;
import phasor.share.WideMatrix;
import phasor.share.WideProducts;

/** One step's two products on one thread: plain, and as one node does them on its share. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
    value = 1,
    jvmArgs = {
      "--add-modules=jdk.incubator.vector",
      "-Xmx2g",
      "-XX:+IgnoreUnrecognizedVMOptions",
      "-XX:LoopMaxUnroll=1",
      "-XX:+UseTransparentHugePages"
    })
public class KernelBenchmark {
  /** BigInteger's cost is all arithmetic, so it is timed on this part of the rows. */
  static final int BIG_INTEGER_PART = 12;

  private static final int ROWS = Images.PAPER_ROWS;
  private static final int COLUMNS = Images.PIXELS;
  private static final int BLOCK_ROWS = 334;

  /** The table and a vector for each product. */
  @State(Scope.Thread)
  public static class Plain {
    final SplittableRandom random = new SplittableRandom(1);
    final PlainLoops x =
        new PlainLoops(random.doubles((long) ROWS * COLUMNS).toArray(), ROWS, COLUMNS);
    final double[] w = random.doubles(COLUMNS).toArray();
    final double[] r = random.doubles(ROWS).toArray();
  }

  /** A node's blocks, at the widths that the planner picks. A share's limbs look uniform. */
  @State(Scope.Thread)
  public static class Wide {
    /** The colluders, the vectors in a round, and the kernel. */
    @Param({"1 1 vector", "1 1 scalar", "1 10 vector", "2 1 vector", "3 1 vector"})
    String variant = "";

    final List<Runnable> products = new ArrayList<>();

    @Setup
    public void fill(Blackhole sink) {
      String[] words = variant.split(" ", 3);
      int colluders = Integer.parseInt(words[0]);
      int vectors = Integer.parseInt(words[1]);
      WideProducts kernel =
          new WideProducts(words[2].equals("scalar") ? Kernel.scalar() : Kernel.fastest());
      Profile profile = new Profile(colluders, 1e-15, null, 10, 1e-12, Profile.Arithmetic.WIDE);
      Workload work = Workload.of(0, Operation.TIMES, Operation.TRANSPOSE_TIMES);
      ShareEncoding x =
          Planner.encoding(profile, Math.max(4, 2 * colluders + 1), ROWS, COLUMNS, work, false);
      // In a half round a node works on one real matrix.
      boolean complex = !FourPartyShares.describe(x);
      List<Block> blocks = new ArrayList<>();
      for (int row = 0; row < ROWS; row += BLOCK_ROWS) {
        blocks.add(
            Block.of(
                random(Math.min(BLOCK_ROWS, ROWS - row), COLUMNS, x.limbs(), complex), kernel));
      }
      for (Operation operation : List.of(Operation.TIMES, Operation.TRANSPOSE_TIMES)) {
        OperationPlan step = OperationPlan.of(x, operation, ROWS, COLUMNS, profile.tolerance());
        WideMatrix weights = random(vectors, COLUMNS, step.operand().limbs(), complex);
        for (Block block : blocks) {
          WideMatrix operand =
              operation == Operation.TIMES ? weights : weights.slice(0, block.rows());
          products.add(
              () -> sink.consume(block.evaluate(operation, operand, step.resultLimbs(), false)));
        }
      }
    }
  }

  /** The default profile's 104-bit numbers, for X and for a vector. */
  @State(Scope.Thread)
  public static class Big {
    final BigInteger[] x = numbers(ROWS / BIG_INTEGER_PART * COLUMNS);
    final BigInteger[] v = numbers(Math.max(ROWS, COLUMNS));

    private static BigInteger[] numbers(int count) {
      WideMatrix values = random(1, count, 2, false);
      BigInteger[] numbers = new BigInteger[count];
      Arrays.setAll(numbers, i -> values.real(0, i));
      return numbers;
    }

    BigInteger product(int entry, int factor) {
      return x[entry].multiply(v[factor]);
    }
  }

  @Benchmark
  public void plain(Plain state, Blackhole sink) {
    sink.consume(state.x.times(state.w));
    sink.consume(state.x.transposeTimes(state.r));
  }

  @Benchmark
  public void wide(Wide state) {
    state.products.forEach(Runnable::run);
  }

  @Benchmark
  public void bigInteger(Big state, Blackhole sink) {
    int rows = ROWS / BIG_INTEGER_PART;
    BigInteger[] z = new BigInteger[rows];
    BigInteger[] g = new BigInteger[COLUMNS];
    Arrays.fill(z, BigInteger.ZERO);
    Arrays.fill(g, BigInteger.ZERO);
    for (int entry = 0; entry < rows * COLUMNS; entry++) {
      z[entry / COLUMNS] = z[entry / COLUMNS].add(state.product(entry, entry % COLUMNS));
    }
    for (int entry = 0; entry < rows * COLUMNS; entry++) {
      g[entry % COLUMNS] = g[entry % COLUMNS].add(state.product(entry, entry / COLUMNS));
    }
    sink.consume(z);
    sink.consume(g);
  }

  private static WideMatrix random(int rows, int columns, int limbs, boolean complex) {
    SplittableRandom random = new SplittableRandom(2);
    WideMatrix matrix = new WideMatrix(rows, columns, limbs, complex);
    Arrays.setAll(matrix.data(), i -> (double) (random.nextLong() >> 12));
    return matrix;
  }
}
