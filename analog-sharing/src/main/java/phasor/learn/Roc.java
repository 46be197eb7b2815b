package phasor.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import phasor.family.Response;

/**
 * A receiver operating characteristic.
 *
 * @param area the exact area under the whole curve; a tie counts as half
 * @param points at most 202 of its points, from (0, 0) to (1, 1)
 */
public record Roc(double area, List<Point> points) {
  private static final double SPACING = 0.01;

  /** The rates at one threshold. */
  public record Point(double falsePositiveRate, double truePositiveRate) {}

  /** The curve of one class against the rest, if the rows hold both. */
  static Optional<Roc> of(IntToDoubleFunction score, Response response, int positive) {
    Ranks ranks = Ranks.of(IntStream.range(0, response.rows()).mapToDouble(score).toArray());
    double[] hits = new double[ranks.count()];
    double[] others = new double[ranks.count()];
    for (int i = 0; i < response.rows(); i++) {
      double[] side = response.labels()[i] == positive ? hits : others;
      side[ranks.count() - 1 - ranks.ranks()[i]] += response.weight(i);
    }
    // From here on, the weight at or above each threshold.
    for (int at = 1; at < hits.length; at++) {
      hits[at] += hits[at - 1];
      others[at] += others[at - 1];
    }
    double allHits = hits[hits.length - 1];
    double allOthers = others[others.length - 1];
    if (allHits == 0 || allOthers == 0) {
      return Optional.empty();
    }
    List<Point> points = new ArrayList<>(List.of(new Point(0, 0)));
    double drawn = 0;
    double twicePairs = others[0] * hits[0];
    for (int at = 0; at < hits.length; at++) {
      twicePairs += at == 0 ? 0 : (others[at] - others[at - 1]) * (hits[at] + hits[at - 1]);
      double across = others[at] / allOthers;
      double up = hits[at] / allHits;
      if (drawn < 2 && across + up >= Math.min(drawn + SPACING, 2)) {
        points.add(new Point(across, up));
        drawn = across + up;
      }
    }
    return Optional.of(new Roc(twicePairs / (2 * allHits * allOthers), points));
  }
}
