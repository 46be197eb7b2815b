package phasor.master.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.master.dataset.DatasetMetadata.Column;
import phasor.matrix.ColumnScale;
import phasor.table.ColumnStatistics;

/** The rounding of a shares-only dataset's ranges and recovered values. */
class RoundingTest {
  @Test
  void theRangeLiesStrictlyOutsideTheValuesAtEveryMagnitude() {
    Random random = new Random(1);
    for (int exponent = -1074; exponent < 1018; exponent++) {
      double min = Math.scalb((double) random.nextInt(-9, 10), exponent);
      double max = min + Math.scalb((double) random.nextInt(9), exponent - random.nextInt(3) * 26);
      Column range = Column.rounded(new ColumnStatistics(min, max, min / 2 + max / 2, 1));
      assertThat(range.min()).isLessThan(min).isFinite();
      assertThat(range.max()).isGreaterThan(max).isFinite();
    }
  }

  @Test
  void theRangeTellsNothingThatTheScaleDoesNot() {
    Column range = Column.rounded(new ColumnStatistics(6.981, 28.11, 14.127, 3.5));
    assertThat(new double[] {range.min(), range.max()}).containsExactly(-10, 40);
    assertThat(Column.rounded(new ColumnStatistics(0, 23, 14.127, 3.5))).isEqualTo(range);
  }

  @ParameterizedTest
  @CsvSource({
    "0.1, 0",
    "17.99, 4",
    "1001, 11",
    "0, 8",
    "1700000000.25, 7",
    "1.5e-200, -660",
    "2.5e200, 666",
    "255, 8"
  })
  void aRecoveredValueLosesItsNoise(double value, int exponent) {
    Rounding rounding = Rounding.of(new ColumnScale(0, 1, exponent), 1e-12);
    // Half a step of the default profile's grid.
    double error = Math.scalb(0x1p-44, exponent);
    assertThat(rounding.apply(value + error)).isEqualTo(value);
    assertThat(rounding.apply(value - error)).isEqualTo(value, within(0.0));
  }

  @Test
  void roundingUsesAtMostAQuarterOfTheTolerance() {
    Random random = new Random(2);
    for (int exponent = -900; exponent < 900; exponent++) {
      double value = Math.scalb(random.nextDouble(), exponent);
      assertThat(Rounding.of(new ColumnScale(0, 1, exponent), 1e-12).apply(value))
          .isCloseTo(value, within(Math.scalb(1.01e-12 / 4, exponent)));
    }
  }
}
