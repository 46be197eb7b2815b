package phasor.matrix;

import java.util.Optional;
import org.ejml.simple.SimpleMatrix;

/** A matrix X that can be multiplied but not read. Each call is one round with the parties. */
public interface SharedMatrix {
  int rows();

  int columns();

  /** X·B. */
  SimpleMatrix times(SimpleMatrix b);

  /** Xᵀ·B. */
  SimpleMatrix transposeTimes(SimpleMatrix b);

  /** Xᵀ·X·B, of degree 3. */
  SimpleMatrix gramTimes(SimpleMatrix b);

  /** Xᵀ·X. */
  SimpleMatrix gram();

  /**
   * Xᵀ·diag(d)·X, of degree 3.
   *
   * @return nothing if the parties cannot compute it now
   */
  default Optional<SimpleMatrix> weightedGram(double[] d) {
    return Optional.empty();
  }
}
