package phasor.master.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import phasor.master.job.JobReport.Point;

class LossCurveTest {
  private static LossCurve extend(LossCurve curve, int first, int last) {
    IntStream.rangeClosed(first, last).forEach(i -> curve.add(i, 1.0 / i));
    return curve;
  }

  @Test
  void aLongCurveIsThinnedEvenlyAndKeepsBothEnds() {
    LossCurve stored = extend(new LossCurve(List.of()), 1, 30_000);
    List<Point> points = extend(new LossCurve(stored.points()), 29_000, 100_000).points();

    assertThat(points)
        .hasSizeBetween(LossCurve.MAX_POINTS / 2, LossCurve.MAX_POINTS)
        .startsWith(new Point(1, 1))
        .endsWith(new Point(100_000, 1e-5));
    assertThat(IntStream.range(1, points.size() - 1))
        .allMatch(i -> points.get(i).iteration() - points.get(i - 1).iteration() == 256);
  }

  @Test
  void aRepeatedIterationReplacesAllThatFollowedIt() {
    LossCurve curve = extend(new LossCurve(List.of()), 1, 5);

    curve.add(2, 9);

    assertThat(curve.points()).containsExactly(new Point(1, 1), new Point(2, 9));
  }
}
