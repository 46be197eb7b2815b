package phasor.learn;

import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** An approximation of the inverse of an objective's Hessian H, from which L-BFGS starts. */
interface Preconditioner {
  /** About H⁻¹·gradient. */
  SimpleMatrix solve(SimpleMatrix gradient);

  /** The part of a gradient that steps along {@link #solve} can remove. */
  default SimpleMatrix removable(SimpleMatrix gradient) {
    return gradient;
  }

  /** About how far the objective is above its least value, or 0 if that cannot be told. */
  default double remainingFall(SimpleMatrix gradient) {
    return 0;
  }

  /** H's diagonal, for columns of mean square 1. */
  static Preconditioner diagonal(Objective objective) {
    double curvature = objective.labels().curvature();
    double[] inverse = Arrays.stream(objective.penalty()).map(p -> 1 / (curvature + p)).toArray();
    return gradient -> Matrices.scaleRows(inverse, gradient);
  }
}
