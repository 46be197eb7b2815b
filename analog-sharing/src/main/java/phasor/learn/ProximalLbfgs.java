package phasor.learn;

import static phasor.learn.Matrices.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import phasor.learn.Objective.Point;

/**
 * L-BFGS's step for an objective with an l1 penalty. The master minimises the quadratic model plus
 * that penalty by coordinate descent, which costs no round, and a whole step toward the minimum
 * leaves the weights that it removes at exactly 0.
 */
final class ProximalLbfgs {
  /** The model is minimised until this part of the objective's own subgradient is left. */
  private static final double LEFT = 1e-3;

  /** About the most multiplications spent on one model. A rougher minimum still descends. */
  private static final double MOST_WORK = 1e8;

  private static final int MOST_SWEEPS = 2000;
  private static final int MOST_TRIALS = 40;

  private final OptimizerState run;
  private final double[] weights;

  /** The model's Hessian is diag(base) + Σ ±u·uᵀ over the updates, with + and − in turn. */
  private final double[] base;

  private final List<double[]> updates = new ArrayList<>();

  private ProximalLbfgs(OptimizerState run) {
    this.run = run;
    weights = entries(run.weights);
    int outputs = run.weights.getNumCols();
    double curvature = run.objective.labels().curvature();
    base = new double[weights.length];
    Arrays.setAll(base, at -> curvature + run.objective.penalty()[at / outputs]);
    int latest = run.steps.size() - 1;
    if (latest >= 0) {
      double[] y = entries(run.gradientChanges.get(latest));
      double square = 0;
      for (int at = 0; at < y.length; at++) {
        square += y[at] * y[at] / base[at];
      }
      double scale = square / inner(y, entries(run.steps.get(latest)));
      Arrays.setAll(base, at -> scale * base[at]);
    }
    for (int i = 0; i <= latest; i++) {
      update(entries(run.steps.get(i)), entries(run.gradientChanges.get(i)));
    }
  }

  /** The step to the minimum of the model. */
  static SimpleMatrix direction(OptimizerState run) {
    return new ProximalLbfgs(run).minimum();
  }

  /** A lower point along a step, at its end if possible; or {@code start} if there is none. */
  static Point search(LineSearch line, Point start) {
    double firstSlope = line.slope(start);
    double length = 1;
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      Point point = line.at(start, length);
      double promised =
          firstSlope + line.objective().l1Change(start.weights(), point.weights()) / length;
      // Near the optimum a change in value is lost in rounding, so it is taken from the slopes.
      double bend = line.slope(point) - firstSlope;
      boolean lower = point.value() <= start.value() + 1e-12 * Math.abs(start.value());
      if (lower && promised + bend / 2 <= promised / 10) {
        return point;
      }
      length *= bend > 0 ? Math.max(0.1, Math.min(-promised / bend, 0.5)) : 0.1;
    }
    return start;
  }

  /** The BFGS update: B + y·yᵀ/(yᵀs) − (Bs)(Bs)ᵀ/(sᵀBs). */
  private void update(double[] s, double[] y) {
    double[] image = new double[s.length];
    Arrays.setAll(image, at -> base[at] * s[at]);
    for (int i = 0; i < updates.size(); i++) {
      double[] u = updates.get(i);
      double part = sign(i) * inner(u, s);
      Arrays.setAll(image, at -> image[at] + part * u[at]);
    }
    double predicted = Math.sqrt(inner(image, s));
    double seen = Math.sqrt(inner(y, s));
    if (predicted > 0 && seen > 0) {
      updates.add(Arrays.stream(y).map(entry -> entry / seen).toArray());
      updates.add(Arrays.stream(image).map(entry -> entry / predicted).toArray());
    }
  }

  private SimpleMatrix minimum() {
    int outputs = run.weights.getNumCols();
    double[] gradient = entries(run.gradient);
    double[][] rows = new double[weights.length][updates.size()];
    double[] diagonal = base.clone();
    for (int at = 0; at < rows.length; at++) {
      for (int i = 0; i < updates.size(); i++) {
        rows[at][i] = updates.get(i)[at];
        diagonal[at] += sign(i) * rows[at][i] * rows[at][i];
      }
    }
    double enough = LEFT * run.objective.subgradient(run.weights, run.gradient).elementMaxAbs();
    double sweeps = Math.min(MOST_SWEEPS, 3 + MOST_WORK / (rows.length * (1.0 + updates.size())));
    double[] step = new double[weights.length];
    double[] parts = new double[updates.size()];
    double largest = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < sweeps && largest > enough; sweep++) {
      largest = 0;
      for (int at = 0; at < step.length; at++) {
        double bend = Math.max(diagonal[at], 1e-12 * base[at]);
        double slope = gradient[at] + base[at] * step[at] + inner(rows[at], parts);
        double free = step[at] - slope / bend;
        double pull = run.objective.l1(at / outputs) / bend;
        double reached = weights[at] + free;
        double next =
            Math.abs(reached) <= pull ? -weights[at] : free - Math.copySign(pull, reached);
        double change = next - step[at];
        for (int i = 0; change != 0 && i < parts.length; i++) {
          parts[i] += sign(i) * change * rows[at][i];
        }
        step[at] = next;
        largest = Math.max(largest, bend * Math.abs(change));
      }
    }
    return Matrices.wrap(run.weights.getNumRows(), outputs, step);
  }

  private static int sign(int update) {
    return 1 - 2 * (update & 1);
  }

  private static double inner(double[] a, double[] b) {
    double sum = 0;
    for (int at = 0; at < a.length; at++) {
      sum += a[at] * b[at];
    }
    return sum;
  }
}
