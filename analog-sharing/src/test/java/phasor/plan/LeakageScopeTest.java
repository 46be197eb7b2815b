package phasor.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static phasor.share.Operation.GRAM_TIMES;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.matrix.ColumnScale;

/** Which pairs of tables each leakage figure speaks of, as docs/threat-model.md states it. */
class LeakageScopeTest {
  private static final Noise NOISE = new Noise(4, 1, 1e9, 10);

  @Test
  void thePapersFigureForMnistHoldsForOnePixelAndNotForTheDataset() {
    Profile paper = new Profile(1, null, 1e18 / 255, 10, 1e-12, Profile.Arithmetic.AUTO);
    Plan.Leakage leakage =
        Planner.plan(paper, 4, 12_396, 784, Workload.of(20 * 784, GRAM_TIMES)).leakage();
    double blackOrWhite = advantage(2 * Math.sqrt(12_396 * 784), 1e18 / 255);
    assertThat(leakage.entry()).isLessThan(1e-15);
    assertThat(blackOrWhite).isGreaterThan(800 * 1e-15);
    assertThat(leakage.dataset()).isBetween(blackOrWhite, 1.3 * blackOrWhite);
  }

  /** One value goes from one end of the range to the other, and takes the mean with it. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 1000})
  void theEntryFigureCoversTheShiftOfTheMean(int rows) {
    double[] high = new double[rows];
    double[] low = new double[rows];
    high[0] = 0.999_999 * rows / (rows - 1);
    low[0] = -high[0];
    assertThat(advantage(high, low)).isBetween(0.79 * NOISE.advantage(1), NOISE.advantage(1));
  }

  @Test
  void anOutlierThatChangesTheExponentFallsOnlyUnderTheDatasetFigure() {
    double[] column = IntStream.range(0, 1000).mapToDouble(i -> i % 2).toArray();
    double[] withOutlier = column.clone();
    withOutlier[0] = 1e6;
    assertThat(advantage(column, withOutlier))
        .isBetween(10 * NOISE.advantage(1), NOISE.advantage(column.length));
  }

  private static double advantage(double[] column, double[] other) {
    double[] a = secrets(column);
    double[] b = secrets(other);
    double squares = IntStream.range(0, a.length).mapToDouble(i -> Math.pow(a[i] - b[i], 2)).sum();
    return advantage(Math.sqrt(squares), NOISE.ratio());
  }

  /** The exact erf(distance/2σ) of one party, where erf is still linear. */
  private static double advantage(double distance, double sigma) {
    return distance / sigma / Math.sqrt(Math.PI);
  }

  private static double[] secrets(double[] column) {
    DoubleSummaryStatistics all = Arrays.stream(column).summaryStatistics();
    ColumnScale scale = ColumnScale.of(all.getMin(), all.getMax(), all.getAverage(), 1);
    return Arrays.stream(column).map(scale::scaled).toArray();
  }
}
