package phasor.master.job;

import java.util.ArrayList;
import java.util.List;
import phasor.master.job.JobReport.Point;

/** A curve of bounded size: evenly spaced points from the first on, and always the latest. */
final class LossCurve {
  static final int MAX_POINTS = 400;

  private List<Point> points;
  private long stride;

  /** Carries on a stored curve at its own spacing. */
  LossCurve(List<Point> stored) {
    points = new ArrayList<>(stored);
    stride = stored.size() > 2 ? gap(1) : 1;
  }

  void add(int iteration, double objective) {
    while (!points.isEmpty() && points.get(points.size() - 1).iteration() >= iteration) {
      points.remove(points.size() - 1);
    }
    int last = points.size() - 1;
    if (last < 0) {
      stride = 1;
    } else if (last > 0 && gap(last) < stride) {
      points.remove(last);
    }
    if (points.size() >= MAX_POINTS) {
      halve();
    }
    points.add(new Point(iteration, objective));
  }

  List<Point> points() {
    return List.copyOf(points);
  }

  private long gap(int index) {
    return points.get(index).iteration() - points.get(index - 1).iteration();
  }

  private void halve() {
    List<Point> kept = new ArrayList<>();
    for (int i = 0; i < points.size(); i += 2) {
      kept.add(points.get(i));
    }
    points = kept;
    stride = gap(1);
  }
}
