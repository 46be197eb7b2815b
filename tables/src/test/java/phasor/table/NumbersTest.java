package phasor.table;

import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.table.spool.ChunkCodec;

/** Values and their statistics survive at every magnitude. */
class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "1.7e9, 100",
    "0, 1e-9",
    "1e200, 1e200",
    "1e-200, 1e-200",
    "0, 1.7e308",
    "1e-310, 1e-311",
    "1, 1e-15",
    "1e15, 1"
  })
  void statisticsMatchExactArithmetic(double centre, double spread) {
    double[] values = new Random(1).doubles(1000, -1, 1).map(u -> centre + spread * u).toArray();
    BigDecimal count = BigDecimal.valueOf(values.length);
    BigDecimal mean =
        Arrays.stream(values)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .divide(count);
    double deviation =
        Arrays.stream(values)
            .mapToObj(value -> new BigDecimal(value).subtract(mean).pow(2, DECIMAL128))
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .divide(count)
            .sqrt(DECIMAL128)
            .doubleValue();

    ColumnStatistics column = read(values).data().statistics().get(0);

    assertThat(column.mean()).isCloseTo(mean.doubleValue(), within(Math.ulp(mean.doubleValue())));
    assertThat(column.deviation()).isCloseTo(deviation, within(4 * Math.ulp(deviation)));
    assertThat(column.min()).isEqualTo(Arrays.stream(values).min().orElseThrow());
    assertThat(column.max()).isEqualTo(Arrays.stream(values).max().orElseThrow());
    assertThat(Arrays.stream(values).map(column.scale()::scaled)).allMatch(z -> Math.abs(z) <= 1);
  }

  @Test
  void aConstantColumnHasExactlyItsValueAndNoDeviation() {
    ColumnStatistics column = read(new double[] {0.1, 0.1, 0.1}).data().statistics().get(0);
    assertThat(new double[] {column.mean(), column.deviation()}).containsExactly(0.1, 0);
  }

  @Test
  void anyDoubleComesBackBitForBit() {
    double[] values =
        new Random(2)
            .longs(40_000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    assertThat(read(values).flat()).isEqualTo(values);
  }

  @ParameterizedTest
  @CsvSource({"255, 1", "256, 2", "-1, 2", "32768, 4", "0.5, 4", "16777217, 8", "0.1, 8", "NaN, 8"})
  void aChunkTakesTheNarrowestExactType(double value, int bytes) {
    byte[] packed = ChunkCodec.pack(new double[] {200, value, 3}, 3);
    double[] back = new double[3];
    ChunkCodec.unpack(packed, 1, 2, back, 1);
    assertThat(packed).hasSize(2 + 3 * bytes);
    assertThat(back).containsExactly(0, value, 3);
  }

  @Test
  void theStoredFormOfVersionOneStaysReadable() {
    double[] back = new double[2];
    ChunkCodec.unpack(new byte[] {1, 2, -2, -1, 0, 1}, 0, 2, back, 0);
    assertThat(back).containsExactly(-2, 256);
  }

  private static ReadResult read(double[] values) {
    return ReadResult.of(
        Arrays.stream(values)
            .mapToObj(Double::toString)
            .collect(Collectors.joining("\n", "a\n", "")),
        "");
  }
}
