package phasor.family;

/**
 * The weighted sum of some rows' losses. Unlike a likelihood it may trade its last bit for speed.
 */
public interface TrainingLoss {
  /**
   * @param scores row after row, without the offsets
   * @param slopes zeros, which become the sum's derivative by each score
   */
  double sum(double[] scores, double[] slopes);
}
