package phasor.share;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import phasor.kernel.Kernel;
import phasor.share.WideProducts.Part;

class WideArithmeticTest {
  private static final List<WideProducts> KERNELS =
      List.of(WideProducts.fastest(), new WideProducts(Kernel.scalar()));
  private static final double LEAST = -0x1p51;
  private static final double MOST = 0x1p51 - 1;

  @Property(tries = 150, seed = "1")
  void productsMatchBigInteger(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int aLimbs,
      @ForAll @IntRange(min = 1, max = 5) int bLimbs,
      @ForAll @IntRange(min = 1, max = 11) int limbs) {
    Random random = new Random(seed);
    int inner = 1 + random.nextInt(40);
    WideMatrix b = matrix(random, 1 + random.nextInt(3), inner, bLimbs, random.nextInt(4) > 0);
    assertProducts(
        b, matrix(random, inner, 1 + random.nextInt(20), aLimbs, random.nextInt(4) > 0), limbs);
  }

  @Property(tries = 100, seed = "2")
  void theFusedProductsOfTwoLimbSharesMatchBigInteger(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 4) int bLimbs,
      @ForAll @IntRange(min = 2, max = 3) int limbs) {
    Random random = new Random(seed);
    int inner = 1 + random.nextInt(70);
    for (boolean complex : new boolean[] {true, false}) {
      assertProducts(
          matrix(random, 2, inner, bLimbs, complex),
          matrix(random, inner, 1 + random.nextInt(30), 2, complex),
          limbs);
    }
  }

  @Example
  void longRowsOfExtremeLimbsDoNotOverflow() {
    // 2^51 − 1 and 2^26 give the largest high limbs and the largest remainders.
    double[][] pairs = {{LEAST, LEAST}, {LEAST, MOST}, {MOST, MOST}, {MOST, 1}, {0x1p26, -0x1p25}};
    for (double[] pair : pairs) {
      for (int[] limbs : new int[][] {{2, 2}, {2, 3}, {3, 7}}) {
        WideMatrix b = new WideMatrix(1, 4500, limbs[0], true);
        WideMatrix a = new WideMatrix(4500, 9, limbs[0], true);
        Arrays.fill(b.data(), pair[0]);
        Arrays.fill(a.data(), pair[1]);
        assertProducts(b, a, limbs[1]);
        assertProducts(part(b, 0), part(a, 0), limbs[1]);
      }
    }
  }

  @Property(tries = 60, seed = "5")
  void onePartOfABlockWorksAsThatRealMatrixDoes(@ForAll long seed, @ForAll Operation operation) {
    Random random = new Random(seed);
    WideMatrix x = matrix(random, 1 + random.nextInt(40), 1 + random.nextInt(20), 2, true);
    int length = operation.takesRows() ? x.rows() : operation == Operation.GRAM ? 1 : x.columns();
    WideMatrix operand = matrix(random, 1, length, 2, false);
    for (WideProducts kernel : KERNELS) {
      for (SharePart part : List.of(SharePart.REAL, SharePart.IMAGINARY)) {
        WideMatrix real = part(x, part == SharePart.REAL ? 0 : 1);
        WideMatrix padded =
            x.with(x.rows(), x.columns(), Arrays.copyOf(real.data(), x.data().length));
        assertThat(Block.of(x, kernel).part(part).evaluate(operation, operand, 2, false))
            .isEqualTo(Block.of(padded, kernel).evaluate(operation, operand, 2, false));
      }
    }
  }

  private static WideMatrix part(WideMatrix complex, int index) {
    int half = complex.data().length / 2;
    return new WideMatrix(
        complex.rows(),
        complex.columns(),
        complex.limbs(),
        false,
        Arrays.copyOfRange(complex.data(), index * half, (index + 1) * half));
  }

  @Example
  void manyVectorsAndWideRowsCrossEveryCacheBlock() {
    Random random = new Random(3);
    assertProducts(matrix(random, 25, 2, 2, true), matrix(random, 2, 1100, 2, true), 2);
  }

  @Property(tries = 90, seed = "4")
  void everyOperationOverBlocksMatchesBigInteger(
      @ForAll long seed, @ForAll Operation operation, @ForAll boolean complex) {
    Random random = new Random(seed);
    int rows = 1 + random.nextInt(40);
    int columns = 1 + random.nextInt(20);
    int limbs = 1 + random.nextInt(9);
    WideMatrix x = matrix(random, rows, columns, 2, true);
    WideMatrix operand =
        switch (operation) {
          case TIMES, GRAM_TIMES -> matrix(random, 2, columns, 2, true);
          case TRANSPOSE_TIMES -> matrix(random, 2, rows, 2, true);
          case WEIGHTED_GRAM -> matrix(random, 1, rows, 2, true);
          case GRAM -> matrix(random, 1, 1, 2, true);
          case POLYNOMIAL -> matrix(random, 1, 4, 3, true);
        };
    Exact xs = Exact.of(x);
    Exact b = Exact.of(operand);
    Exact expected =
        switch (operation) {
          case TIMES -> b.times(xs.transposed());
          case TRANSPOSE_TIMES -> b.times(xs);
          case GRAM_TIMES -> b.times(xs.transposed()).times(xs);
          case GRAM -> xs.transposed().times(xs).map(z -> z.times(b.at(0, 0)));
          case WEIGHTED_GRAM -> xs.transposed().times(diagonal(operand)).times(xs);
          case POLYNOMIAL -> xs.map(b::polynomial);
        };
    Share actual = overBlocks(x, 1 + random.nextInt(rows), operation, operand, limbs, complex);
    expected.assertCongruent((WideMatrix) actual);
  }

  @Example
  void aWeightedGramMatrixIsWholeAcrossRuns() {
    Random random = new Random(9);
    WideMatrix x = matrix(random, 1100, 3, 2, true);
    WideMatrix d = matrix(random, 1, 1100, 2, true);
    Share inSmallBlocks = overBlocks(x, 7, Operation.WEIGHTED_GRAM, d, 3, false);
    assertThat(overBlocks(x, 1100, Operation.WEIGHTED_GRAM, d, 3, false)).isEqualTo(inSmallBlocks);
    assertThat(
            Block.of(x, new WideProducts(Kernel.scalar()))
                .evaluate(Operation.WEIGHTED_GRAM, d, 3, false)
                .data()[2])
        .isEqualTo(inSmallBlocks.data()[2]);
  }

  private static Exact diagonal(WideMatrix row) {
    WideMatrix diagonal = new WideMatrix(row.columns(), row.columns(), row.limbs(), true);
    for (int i = 0; i < row.columns(); i++) {
      diagonal.set(i, i, row.real(0, i), row.imaginary(0, i));
    }
    return Exact.of(diagonal);
  }

  @Example
  void aGramMatrixWiderThanABandIsWhole() {
    WideMatrix x = matrix(new Random(8), 3, 300, 2, true);
    WideMatrix one = new WideMatrix(1, 1, 1, true, new double[] {1, 0});
    Exact xs = Exact.of(x);
    Share gram = overBlocks(x, 2, Operation.GRAM, one, 2, false);
    xs.transposed().times(xs).assertCongruent((WideMatrix) gram);
  }

  @Property(tries = 300, seed = "5")
  void roundingIsToTheNearest(@ForAll long seed, @ForAll @IntRange(max = 220) int bits) {
    WideMatrix x = matrix(new Random(seed), 1, 4, 4, true);
    WideMatrix rounded = x.rounded(bits, 5);
    BigInteger allowed = ONE.shiftLeft(bits).shiftRight(1).add(ONE.shiftLeft(bits).shiftRight(51));
    for (int j = 0; j < 4; j++) {
      assertThat(rounded.real(0, j).shiftLeft(bits).subtract(x.real(0, j)).abs())
          .isLessThanOrEqualTo(allowed);
      assertThat(rounded.imaginary(0, j).shiftLeft(bits).subtract(x.imaginary(0, j)).abs())
          .isLessThanOrEqualTo(allowed);
    }
  }

  @Property(tries = 200, seed = "6")
  void doublesAreWithinOneUnitInTheLastPlace(@ForAll long seed) {
    WideMatrix x = matrix(new Random(seed), 1, 1, 4, false);
    BigDecimal exact = new BigDecimal(x.real(0, 0));
    assertThat(new BigDecimal(x.toDoubles(0).data()[0]).subtract(exact).abs())
        .isLessThanOrEqualTo(exact.abs().multiply(new BigDecimal(0x1p-52)));
  }

  @Example
  void float64DoesNotConjugate() {
    FloatMatrix x = new FloatMatrix(2, 1, true, new double[] {1, 3, 2, -1});
    FloatMatrix i = new FloatMatrix(1, 1, true, new double[] {0, 1});
    // i·((1 + 2i)² + (3 − i)²) = i·(5 − 2i)
    for (Operation operation : List.of(Operation.GRAM, Operation.GRAM_TIMES)) {
      assertThat(overBlocks(x, 1, operation, i, 1, true).data()).containsExactly(2, 5);
    }
  }

  @Example
  void anOperandOfTheWrongLengthIsRefused() {
    Random random = new Random(7);
    WideMatrix x = matrix(random, 5, 3, 2, true);
    WideMatrix operand = matrix(random, 1, 6, 2, true);
    assertThatThrownBy(() -> overBlocks(x, 2, Operation.TRANSPOSE_TIMES, operand, 2, false))
        .hasMessageContaining("an entry for each row");
  }

  private static Share overBlocks(
      Share x, int blockRows, Operation operation, Share operand, int limbs, boolean complex) {
    List<Integer> numbers = IntStream.range(0, (x.rows() - 1) / blockRows + 1).boxed().toList();
    Evaluation.Source source = new Evaluation.Stored(new UUID(0, 0), numbers);
    return Evaluator.evaluate(
        new Evaluation(operation, source, operand, limbs, complex),
        n -> {
          int count = Math.min(blockRows, x.rows() - n * blockRows);
          return Block.of(x.transposed().slice(n * blockRows, count).transposed());
        },
        1 << 24);
  }

  private static void assertProducts(WideMatrix b, WideMatrix a, int limbs) {
    Exact expected = Exact.of(b).times(Exact.of(a));
    WideMatrix first = KERNELS.get(0).times(b, a, limbs, Part.COMPLEX);
    expected.assertCongruent(first);
    for (WideProducts products : KERNELS) {
      assertThat(products.times(b, a, limbs, Part.COMPLEX)).isEqualTo(first);
      assertThat(products.timesTransposed(b, a.transposed(), limbs, Part.COMPLEX)).isEqualTo(first);
    }
  }

  private static WideMatrix matrix(
      Random random, int rows, int columns, int limbs, boolean complex) {
    WideMatrix matrix = new WideMatrix(rows, columns, limbs, complex);
    double[] edges = {LEAST, MOST, 0, 1, -1};
    Arrays.setAll(
        matrix.data(),
        i -> random.nextInt(3) == 0 ? edges[random.nextInt(5)] : random.nextLong() >> 12);
    return matrix;
  }

  private record Gaussian(BigInteger re, BigInteger im) {
    Gaussian plus(Gaussian z) {
      return new Gaussian(re.add(z.re), im.add(z.im));
    }

    Gaussian times(Gaussian z) {
      return new Gaussian(
          re.multiply(z.re).subtract(im.multiply(z.im)), re.multiply(z.im).add(im.multiply(z.re)));
    }
  }

  private record Exact(Gaussian[][] entries) {
    static Exact of(int rows, int columns, BiFunction<Integer, Integer, Gaussian> f) {
      Gaussian[][] entries = new Gaussian[rows][columns];
      for (int i = 0; i < rows * columns; i++) {
        entries[i / columns][i % columns] = f.apply(i / columns, i % columns);
      }
      return new Exact(entries);
    }

    static Exact of(WideMatrix m) {
      return of(m.rows(), m.columns(), (i, j) -> new Gaussian(m.real(i, j), m.imaginary(i, j)));
    }

    Gaussian at(int i, int j) {
      return entries[i][j];
    }

    Exact transposed() {
      return of(entries[0].length, entries.length, (i, j) -> at(j, i));
    }

    Exact map(UnaryOperator<Gaussian> f) {
      return of(entries.length, entries[0].length, (i, j) -> f.apply(at(i, j)));
    }

    Exact times(Exact b) {
      return of(
          entries.length,
          b.entries[0].length,
          (i, j) ->
              IntStream.range(0, b.entries.length)
                  .mapToObj(k -> at(i, k).times(b.at(k, j)))
                  .reduce(new Gaussian(ZERO, ZERO), Gaussian::plus));
    }

    Gaussian polynomial(Gaussian z) {
      Gaussian sum = new Gaussian(ZERO, ZERO);
      Gaussian power = new Gaussian(ONE, ZERO);
      for (Gaussian coefficient : entries[0]) {
        sum = sum.plus(coefficient.times(power));
        power = power.times(z);
      }
      return sum;
    }

    void assertCongruent(WideMatrix actual) {
      BigInteger modulus = ONE.shiftLeft(52 * actual.limbs());
      assertThat(Arrays.stream(actual.data()).allMatch(d -> d >= LEAST && d <= MOST)).isTrue();
      assertThat(actual.rows()).isEqualTo(entries.length);
      assertThat(actual.columns()).isEqualTo(entries[0].length);
      for (int i = 0; i < actual.rows(); i++) {
        for (int j = 0; j < actual.columns(); j++) {
          assertThat(actual.real(i, j).mod(modulus)).isEqualTo(at(i, j).re.mod(modulus));
          if (actual.complex()) {
            assertThat(actual.imaginary(i, j).mod(modulus)).isEqualTo(at(i, j).im.mod(modulus));
          }
        }
      }
    }
  }
}
