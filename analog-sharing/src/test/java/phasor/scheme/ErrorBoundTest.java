package phasor.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.SharedMatrix;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.Profile.Arithmetic;
import phasor.plan.Refusal;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** Each case is refused, or within its bound of exact arithmetic on any set of parties. */
class ErrorBoundTest {
  private static final List<Operation> MATRIX_OPERATIONS =
      List.of(
          Operation.TIMES,
          Operation.TRANSPOSE_TIMES,
          Operation.GRAM_TIMES,
          Operation.GRAM,
          Operation.WEIGHTED_GRAM);

  @Property(tries = 300, seed = "1", maxDiscardRatio = 2)
  void aPolynomialIsWithinItsBound(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 6) int degree,
      @ForAll @IntRange(min = 1, max = 3) int colluders) {
    Random random = new Random(seed);
    Profile profile = profile(random, colluders);
    OperationPlan plan;
    try {
      plan = Planner.polynomial(profile, degree * colluders + 1 + random.nextInt(3), degree);
    } catch (Refusal refusal) {
      assertThat(profile.arithmetic()).isEqualTo(Arithmetic.FLOAT64);
      Assume.that(false);
      return;
    }
    double range = Math.exp(8 * random.nextGaussian());
    double[] a = random.doubles(degree + 1, -3, 3).toArray();
    double[] values = entries(random, 6);
    Arrays.setAll(values, i -> values[i] * range);
    double[] results = anySet(random, plan.shares()).polynomial(plan, a, range, values);
    double largest = horner(Arrays.stream(a).map(Math::abs).toArray(), range).doubleValue();
    assertThat(plan.errorBound()).isLessThanOrEqualTo(profile.tolerance());
    for (int i = 0; i < values.length; i++) {
      assertThat(distance(results[i], horner(a, values[i])))
          .isLessThanOrEqualTo(plan.errorBound() * largest);
    }
  }

  @Property(tries = 300, seed = "2", maxDiscardRatio = 2)
  void aMatrixOperationIsWithinItsBound(
      @ForAll long seed,
      @ForAll @IntRange(max = 4) int which,
      @ForAll @IntRange(min = 1, max = 3) int colluders) {
    Random random = new Random(seed);
    Operation operation = MATRIX_OPERATIONS.get(which);
    Profile profile = profile(random, colluders);
    int rows = 1 + random.nextInt(30);
    int columns = 1 + random.nextInt(12);
    Workload work = Workload.of(0, operation);
    int parties = work.degree() * colluders + 1 + random.nextInt(3);
    ShareEncoding encoding;
    try {
      encoding = Planner.encoding(profile, parties, rows, columns, work, random.nextInt(4) == 0);
    } catch (Refusal refusal) {
      assertThat(profile.arithmetic()).isEqualTo(Arithmetic.FLOAT64);
      Assume.that(false);
      return;
    }
    assertWithinBound(
        random,
        encoding,
        profile,
        operation,
        matrix(rows, columns, entries(random, rows * columns)));
  }

  @Example
  void theLargestResultThatFitsItsLimbsDoesNotWrap() {
    for (int rows : new int[] {32_700, 32_768}) {
      for (Operation operation : MATRIX_OPERATIONS) {
        Workload work = Workload.of(0, operation);
        ShareEncoding encoding = Planner.encoding(Profile.DEFAULT, 4, rows, 1, work, false);
        SharedMatrix x = Simulation.honest(4).share(encoding, 1e-12, SimpleMatrix.ones(rows, 1));
        SimpleMatrix b = SimpleMatrix.ones(operation.takesRows() ? rows : 1, 1);
        assertThat(apply(x, operation, b).get(0))
            .isEqualTo(operation == Operation.TIMES ? 1 : rows);
      }
    }
  }

  @Example
  void withExactRootsTheSmallestChangeToAResultIsCaught() {
    ShareEncoding encoding =
        Planner.encoding(Profile.DEFAULT, 4, 20, 5, Workload.of(0, Operation.GRAM_TIMES), false);
    // The decoding weights are four times too large, so 4 is one unit of the result.
    assertCaught(encoding, 1e-12, (plan, answer) -> nudged(answer, BigInteger.valueOf(4)));
  }

  @Example
  void withOtherRootsAnErrorAboveTheStatedThresholdIsCaught() {
    Profile profile = new Profile(2, 1e-15, null, 10, 1e-12, Arithmetic.WIDE);
    ShareEncoding encoding =
        Planner.encoding(profile, 7, 20, 5, Workload.of(0, Operation.GRAM_TIMES), false);
    assertCaught(
        encoding,
        1e-12,
        (plan, answer) -> {
          BigDecimal size = new BigDecimal(Math.scalb(threshold(plan), plan.resultBits()));
          return nudged(answer, size.toBigInteger());
        });
  }

  @Example
  void inFloat64AnErrorAboveTheStatedThresholdIsCaught() {
    Profile profile = new Profile(1, null, 3.0, 10, 1e-8, Arithmetic.FLOAT64);
    ShareEncoding encoding =
        Planner.encoding(profile, 4, 20, 5, Workload.of(0, Operation.GRAM_TIMES), false);
    assertCaught(
        encoding,
        1e-8,
        (plan, answer) -> {
          answer.data()[0] += threshold(plan);
          return answer;
        });
  }

  @Example
  void aPolynomialsResultIsCaughtAsSoonAsItLeavesItsBound() {
    OperationPlan plan = Planner.polynomial(Profile.DEFAULT, 4, 2);
    BigInteger size =
        new BigDecimal(Math.scalb(plan.errorBound(), plan.resultBits())).toBigInteger();
    Simulation lying = new Simulation(List.of(0, 1, 2), (i, z) -> i == 1 ? nudged(z, size) : z);
    assertThatThrownBy(() -> lying.polynomial(plan, new double[] {0, 0, 1}, 1, new double[] {0.5}))
        .hasMessageContaining("failed their check");
  }

  /** What the docs promise: 16 × the bound × the largest result × the number of its entries. */
  private static double threshold(OperationPlan plan) {
    int entries =
        switch (plan.operation()) {
          case TIMES -> 20;
          case GRAM, WEIGHTED_GRAM -> 25;
          default -> 5;
        };
    return 16 * plan.errorBound() * plan.terms() * entries;
  }

  private static void assertCaught(
      ShareEncoding encoding, double tolerance, BiFunction<OperationPlan, Share, Share> lie) {
    Random random = new Random(5);
    List<Integer> order = IntStream.range(0, encoding.noise().points()).boxed().toList();
    for (Operation operation : MATRIX_OPERATIONS) {
      OperationPlan plan = OperationPlan.of(encoding, operation, 20, 5, tolerance);
      boolean[] lying = {false};
      SharedMatrix x =
          new Simulation(order, (i, z) -> lying[0] && i == 1 ? lie.apply(plan, z) : z)
              .share(encoding, tolerance, matrix(20, 5, entries(random, 100)));
      SimpleMatrix b = SimpleMatrix.ones(operation.takesRows() ? 20 : 5, 1);
      apply(x, operation, b);
      lying[0] = true;
      assertThatThrownBy(() -> apply(x, operation, b)).hasMessageContaining("failed their check");
    }
  }

  private static Share nudged(Share answer, BigInteger size) {
    WideMatrix wide = (WideMatrix) answer;
    wide.set(0, 0, wide.real(0, 0).add(size), BigInteger.ZERO);
    return wide;
  }

  private static void assertWithinBound(
      Random random, ShareEncoding encoding, Profile profile, Operation operation, SimpleMatrix x) {
    int rows = x.getNumRows();
    int columns = x.getNumCols();
    int length = operation.takesRows() ? rows : columns;
    double scale = operation == Operation.GRAM ? 1 : Math.scalb(1.0, random.nextInt(1200) - 600);
    SimpleMatrix b = matrix(length, 2, entries(random, 2 * length)).scale(scale);
    SimpleMatrix actual =
        apply(anySet(random, encoding).share(encoding, profile.tolerance(), x), operation, b);
    BigDecimal[][] xs = exact(x);
    BigDecimal[][] xt = exact(x.transpose());
    BigDecimal[][] expected =
        switch (operation) {
          case TIMES -> product(xs, exact(b));
          case TRANSPOSE_TIMES -> product(xt, exact(b));
          case GRAM_TIMES -> product(xt, product(xs, exact(b)));
          case WEIGHTED_GRAM -> product(xt, product(exact(SimpleMatrix.diag(first(b))), xs));
          default -> product(xt, xs);
        };
    OperationPlan plan = OperationPlan.of(encoding, operation, rows, columns, profile.tolerance());
    assertThat(plan.errorBound()).isLessThanOrEqualTo(profile.tolerance());
    for (int i = 0; i < expected.length; i++) {
      for (int j = 0; j < expected[0].length; j++) {
        assertThat(distance(actual.get(i, j), expected[i][j]))
            .isLessThanOrEqualTo(plan.errorBound() * plan.terms() * scale);
      }
    }
  }

  private static SimpleMatrix apply(SharedMatrix x, Operation operation, SimpleMatrix b) {
    return switch (operation) {
      case TIMES -> x.times(b);
      case TRANSPOSE_TIMES -> x.transposeTimes(b);
      case GRAM_TIMES -> x.gramTimes(b);
      case WEIGHTED_GRAM -> x.weightedGram(first(b)).orElseThrow();
      default -> x.gram();
    };
  }

  private static double[] first(SimpleMatrix vectors) {
    return vectors.getColumn(0).getDDRM().data;
  }

  private static Profile profile(Random random, int colluders) {
    Arithmetic arithmetic = Arithmetic.values()[random.nextInt(3)];
    boolean weak = arithmetic == Arithmetic.FLOAT64 || random.nextInt(4) == 0;
    double ratio = Math.pow(10, random.nextDouble(weak ? 3 : 25));
    double tolerance =
        Math.pow(10, -random.nextDouble(1, arithmetic == Arithmetic.FLOAT64 ? 8 : 13.7));
    return new Profile(colluders, null, ratio, random.nextDouble(8, 14), tolerance, arithmetic);
  }

  private static Simulation anySet(Random random, ShareEncoding encoding) {
    List<Integer> order = new ArrayList<>(Simulation.honest(encoding.noise().points()).order());
    Collections.shuffle(order, random);
    return new Simulation(order, (point, answer) -> answer);
  }

  private static double[] entries(Random random, int count) {
    return random.doubles(count, -1.2, 1.2).map(x -> Math.max(-1, Math.min(1, x))).toArray();
  }

  private static SimpleMatrix matrix(int rows, int columns, double[] entries) {
    return new SimpleMatrix(rows, columns, true, entries);
  }

  private static double distance(double actual, BigDecimal expected) {
    return new BigDecimal(actual).subtract(expected).abs().doubleValue();
  }

  private static BigDecimal horner(double[] a, double x) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = a.length - 1; k >= 0; k--) {
      sum = sum.multiply(new BigDecimal(x)).add(new BigDecimal(a[k]));
    }
    return sum;
  }

  private static BigDecimal[][] exact(SimpleMatrix m) {
    return Arrays.stream(m.toArray2())
        .map(row -> Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new))
        .toArray(BigDecimal[][]::new);
  }

  private static BigDecimal[][] product(BigDecimal[][] a, BigDecimal[][] b) {
    BigDecimal[][] c = new BigDecimal[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b[0].length; j++) {
        c[i][j] = BigDecimal.ZERO;
        for (int k = 0; k < b.length; k++) {
          c[i][j] = c[i][j].add(a[i][k].multiply(b[k][j]));
        }
      }
    }
    return c;
  }
}
