package phasor.kernel;

/** The vector kernel's twin, on 128-bit integer products. After carrying it gives the same bits. */
final class ScalarKernel implements Kernel {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public void dot(
      double[] a, int ai, int aGap, double[] b, int bi, int bGap, int length, long[] sums, int at) {
    long low = 0;
    long high = 0;
    for (int n = 0; n < length; n++) {
      long w = (long) a[ai + n];
      long x = (long) b[bi + n];
      long y = (long) a[ai + aGap + n];
      long z = (long) b[bi + bGap + n];
      low += Limbs.low(w * x) + Limbs.low(y * z);
      high += high(w, x) + high(y, z);
    }
    spread(low, high, sums, at);
  }

  @Override
  public void axpy(
      double s,
      double t,
      double[] a,
      int ai,
      int aGap,
      int length,
      long[] sums,
      int at,
      int plane) {
    long x = (long) s;
    long z = (long) t;
    for (int n = 0; n < length; n++) {
      long w = (long) a[ai + n];
      long y = (long) a[ai + aGap + n];
      sums[at + n] += Limbs.low(w * x) + Limbs.low(y * z);
      sums[at + plane + n] += high(w, x) + high(y, z);
    }
  }

  @Override
  public void multiply(
      double[] a,
      int ai,
      int aGap,
      double[] b,
      int bi,
      int bGap,
      int length,
      long[] sums,
      int at,
      int plane) {
    for (int n = 0; n < length; n++) {
      long w = (long) a[ai + n];
      long y = (long) a[ai + aGap + n];
      long x = (long) b[bi + n];
      long z = (long) b[bi + bGap + n];
      sums[at + n] += Limbs.low(w * x) + Limbs.low(y * z);
      sums[at + plane + n] += high(w, x) + high(y, z);
    }
  }

  @Override
  public void dotTwoLimbs(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums) {
    dotReal(a, ai, aPlane, b, bi, bPlane, length, sums);
    dotReal(a, ai + 2 * aPlane, aPlane, b, bi + 2 * bPlane, bPlane, length, sums);
  }

  @Override
  public void dotReal(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums) {
    long low = 0;
    long high = 0;
    for (int n = 0; n < length; n++) {
      long a0 = (long) a[ai + n];
      long a1 = (long) a[ai + aPlane + n];
      long b0 = (long) b[bi + n];
      long b1 = (long) b[bi + bPlane + n];
      low += Limbs.low(a0 * b0);
      // The top limb counts only modulo 2^52, so it may wrap.
      high += high(a0, b0) + a0 * b1 + a1 * b0;
    }
    sums[0] += Limbs.low(low);
    sums[1] += Limbs.carry(low) + high;
  }

  @Override
  public void axpyTwoLimbs(
      double[] b,
      int bi,
      int bPlane,
      double[] a,
      int ai,
      int aPlane,
      int length,
      long[] sums,
      int at,
      int plane) {
    for (int part = 0; part < 4; part += 2) {
      double b0 = b[bi + part * bPlane];
      double b1 = b[bi + (part + 1) * bPlane];
      axpyReal(b0, b1, a, ai + part * aPlane, aPlane, length, sums, at, plane);
    }
  }

  @Override
  public void axpyReal(
      double b0,
      double b1,
      double[] a,
      int ai,
      int aPlane,
      int length,
      long[] sums,
      int at,
      int plane) {
    long x0 = (long) b0;
    long x1 = (long) b1;
    for (int n = 0; n < length; n++) {
      long a0 = (long) a[ai + n];
      long a1 = (long) a[ai + aPlane + n];
      sums[at + n] += Limbs.low(a0 * x0);
      sums[at + plane + n] += high(a0, x0) + a0 * x1 + a1 * x0;
    }
  }

  @Override
  public void axpyThreeLimbs(
      double b0,
      double b1,
      double b2,
      double[] a,
      int ai,
      int aPlane,
      int length,
      long[] sums,
      int at,
      int plane) {
    long x0 = (long) b0;
    long x1 = (long) b1;
    long x2 = (long) b2;
    for (int n = 0; n < length; n++) {
      long a0 = (long) a[ai + n];
      long a1 = (long) a[ai + aPlane + n];
      sums[at + n] += Limbs.low(a0 * x0);
      sums[at + plane + n] += high(a0, x0) + Limbs.low(a0 * x1) + Limbs.low(a1 * x0);
      sums[at + 2 * plane + n] += high(a0, x1) + high(a1, x0) + a0 * x2 + a1 * x1;
    }
  }

  @Override
  public void settle(long[] sums, int at, int plane, int length, double[] to, int toAt) {
    for (int n = 0; n < length; n++) {
      to[toAt + n] = (double) Limbs.low(sums[at + n]);
      sums[at + plane + n] += Limbs.carry(sums[at + n]);
      sums[at + n] = 0;
    }
  }

  /** Adds low + high·2^52 over three limbs, so that none grows by much more than 2^52. */
  static void spread(long low, long high, long[] sums, int at) {
    sums[at] += Limbs.low(low);
    sums[at + 1] += Limbs.carry(low) + Limbs.low(high);
    sums[at + 2] += Limbs.carry(high);
  }

  /** What the low limb of a·b leaves over, divided by 2^52. */
  private static long high(long a, long b) {
    long bottom = a * b;
    long floor = Math.multiplyHigh(a, b) << (Long.SIZE - Limbs.BITS) | bottom >>> Limbs.BITS;
    return floor + (bottom >>> (Limbs.BITS - 1) & 1);
  }
}
