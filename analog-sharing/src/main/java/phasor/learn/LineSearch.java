package phasor.learn;

import static phasor.learn.Matrices.dot;

import org.ejml.simple.SimpleMatrix;
import phasor.learn.Objective.Point;

/**
 * Finds the lowest point along a direction d. It costs no round, since A(w + a·d) = Aw + a·Ad. It
 * looks for a zero of the slope, because near the optimum the objective's changes are lost in
 * rounding long before the slope's are.
 *
 * @param scoreDirection A·d
 */
record LineSearch(Objective objective, SimpleMatrix direction, SimpleMatrix scoreDirection) {
  /** Rounds are dear and trials cheap, so the search is nearly exact. */
  private static final double SLOPE_LEFT = 0.05;

  private static final int MOST_TRIALS = 60;

  /** A lower point, or {@code start} itself if the direction leads to none. */
  Point from(Point start) {
    double firstSlope = slope(start);
    Point best = start;
    double low = 0;
    double lowSlope = firstSlope;
    double high = Double.POSITIVE_INFINITY;
    double highSlope = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int trial = 0; trial < MOST_TRIALS && firstSlope < 0; trial++) {
      Point point = at(start, length);
      double slope = Double.isFinite(point.value()) ? slope(point) : Double.NaN;
      boolean lower =
          slope <= 0 || point.value() <= start.value() + 1e-12 * Math.abs(start.value());
      if (lower && Math.abs(slope) <= -SLOPE_LEFT * firstSlope) {
        return point;
      }
      if (slope < 0) {
        best = point;
        low = length;
        lowSlope = slope;
      } else {
        high = length;
        highSlope = Double.isNaN(slope) ? Double.POSITIVE_INFINITY : slope;
      }
      // The secant's zero, kept from crawling along one end or flying off.
      length =
          Double.isFinite(high)
              ? low + (high - low) * within(0.1, lowSlope / (lowSlope - highSlope), 0.9)
              : low * within(1.1, firstSlope / Math.min(firstSlope - lowSlope, -0.0), 10);
    }
    return best;
  }

  Point at(Point start, double length) {
    return objective.at(
        start.weights().plus(length, direction), start.scores().plus(length, scoreDirection));
  }

  /** That of all but an l1 penalty. */
  double slope(Point point) {
    return dot(point.residuals(), scoreDirection)
        + dot(objective.shrinkage(point.weights()), direction);
  }

  private static double within(double least, double value, double most) {
    return Math.max(least, Math.min(value, most));
  }

  @Override
  public String toString() {
    return "LineSearch";
  }
}
