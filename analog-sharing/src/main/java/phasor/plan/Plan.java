package phasor.plan;

import org.jspecify.annotations.Nullable;

/**
 * What a job will cost in privacy and accuracy, stated before it runs.
 *
 * @param nodes N, the number of evaluation points
 * @param nodesNeeded how many answers decode a result
 * @param arithmetic "wide" or "float64"
 * @param shareBits the width of a share's real part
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
  /**
   * What each Hessian of a table of inference costs. A fit usually takes one or two.
   *
   * @param method "gram" for XᵀX, "weighted-gram" for XᵀDX at degree 3, or "products" for
   *     Hessian-vector products at degree 2
   * @param entries how many secret numbers go to each party
   * @param showsColumns whether the master sees each column's values in turn
   */
  public record Hessian(String method, int terms, int rounds, long entries, boolean showsColumns) {}

  public Plan with(@Nullable Hessian cost) {
    return new Plan(
        nodes,
        nodesNeeded,
        colluders,
        degree,
        arithmetic,
        shareBits,
        noiseRatio,
        errorBound,
        leakage,
        cost);
  }

  /**
   * The most advantage that the colluders have in telling two secrets apart.
   *
   * @param model the advantage from all the vectors that the job sends
   * @param entryBits the mutual information between an entry and their shares of it
   */
  public record Leakage(double entry, double row, double dataset, double model, double entryBits) {}
}
