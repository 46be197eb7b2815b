package phasor.client;

import org.jspecify.annotations.Nullable;

/**
 * What a job costs in privacy and accuracy.
 *
 * @param nodes how many parties get a share
 * @param nodesNeeded how many of them must answer
 * @param errorBound the most error in one operation, relative to its largest possible result
 * @param hessian null unless the job gives a table of inference
 */
public record Plan(
    int nodes,
    int nodesNeeded,
    int colluders,
    int degree,
    String arithmetic,
    int shareBits,
    double noiseRatio,
    double errorBound,
    Leakage leakage,
    @Nullable Hessian hessian) {
  /** The plan of a job that takes no Hessian. */
  public Plan(
      int nodes,
      int nodesNeeded,
      int colluders,
      int degree,
      String arithmetic,
      int shareBits,
      double noiseRatio,
      double errorBound,
      Leakage leakage) {
    this(
        nodes,
        nodesNeeded,
        colluders,
        degree,
        arithmetic,
        shareBits,
        noiseRatio,
        errorBound,
        leakage,
        null);
  }

  /**
   * What each Hessian of a table of inference costs.
   *
   * @param method "gram", "weighted-gram" or "products"
   * @param entries how many secret numbers go to each party
   * @param showsColumns whether the master sees each column's values in turn
   */
  public record Hessian(String method, int terms, int rounds, long entries, boolean showsColumns) {}
}
