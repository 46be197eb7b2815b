package phasor.kernel;

/**
 * Exact sums of products of limbs. Every loop takes two runs of limbs at once, since each part of a
 * complex product is a sum of two real products. A product adds at most 2^51 in magnitude to each
 * of two neighbouring sums; the caller carries before they overflow.
 */
public interface Kernel {
  /** The longest run that a dot product takes. */
  int LONGEST_RUN = 1024;

  /** The Vector API kernel where this JVM and processor can run it, else its scalar twin. */
  static Kernel fastest() {
    return KernelChoice.FASTEST;
  }

  static Kernel scalar() {
    return new ScalarKernel();
  }

  /** "vector" or "scalar". */
  String name();

  /**
   * Adds Σ a[ai + n]·b[bi + n] + a[ai + aGap + n]·b[bi + bGap + n] over n below {@code length} to
   * the integer whose limb 0 is {@code sums[at]}, touching three limbs.
   */
  void dot(
      double[] a, int ai, int aGap, double[] b, int bi, int bGap, int length, long[] sums, int at);

  /**
   * For each n below {@code length}, adds s·a[ai + n] + t·a[ai + aGap + n] to the integer whose
   * limbs are {@code sums[at + n]} and {@code sums[at + plane + n]}.
   */
  void axpy(
      double s, double t, double[] a, int ai, int aGap, int length, long[] sums, int at, int plane);

  /** {@link #axpy} with factors that change: s is {@code b[bi + n]}, and t is {@code bGap} on. */
  void multiply(
      double[] a,
      int ai,
      int aGap,
      double[] b,
      int bi,
      int bGap,
      int length,
      long[] sums,
      int at,
      int plane);

  /**
   * {@link #dot} over complex numbers of two limbs, modulo 2^104, in one pass over all four planes
   * of a and of b. Adds to {@code sums[0]} and {@code sums[1]}.
   */
  void dotTwoLimbs(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums);

  /** {@link #axpy} likewise, where the factor is the entry {@code b[bi]} with its four planes. */
  void axpyTwoLimbs(
      double[] b,
      int bi,
      int bPlane,
      double[] a,
      int ai,
      int aPlane,
      int length,
      long[] sums,
      int at,
      int plane);

  /** {@link #dotTwoLimbs} over real numbers, which have two planes. */
  void dotReal(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums);

  /** {@link #axpyTwoLimbs} over real numbers, where the factor has the limbs b0 and b1. */
  void axpyReal(
      double b0,
      double b1,
      double[] a,
      int ai,
      int aPlane,
      int length,
      long[] sums,
      int at,
      int plane);

  /**
   * {@link #dotTwoLimbs} modulo 2^156, which a product of degree 3 needs. Adds to {@code sums[0]}
   * to {@code sums[2]}, and may change the next two.
   */
  default void dotThreeLimbs(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums) {
    for (int i = 0; i < 2; i++) {
      for (int j = 0; j < 2; j++) {
        dot(a, ai + i * aPlane, 2 * aPlane, b, bi + j * bPlane, 2 * bPlane, length, sums, i + j);
      }
    }
  }

  /**
   * For each n below {@code length}, adds the integer with the limbs b0, b1 and b2 times the one
   * with the limbs {@code a[ai + n]} and {@code a[ai + aPlane + n]} to three planes of sums, modulo
   * 2^156.
   */
  void axpyThreeLimbs(
      double b0,
      double b1,
      double b2,
      double[] a,
      int ai,
      int aPlane,
      int length,
      long[] sums,
      int at,
      int plane);

  /**
   * For each n below {@code length}, moves the low limb of {@code sums[at + n]} to {@code to[toAt +
   * n]} and adds the rest to {@code sums[at + plane + n]}, which leaves 0.
   */
  void settle(long[] sums, int at, int plane, int length, double[] to, int toAt);
}
