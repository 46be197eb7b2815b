package phasor.kernel;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Exact limb products from two fused multiply-adds. With C = 1.5·2^104,
 *
 * <pre>
 * hi = fma(a, b, C)                     its low bits hold round(a·b / 2^52)
 * lo = fma(a, b, C − hi) + 1.5·2^52     its low bits hold the remainder
 * </pre>
 *
 * The raw bits are summed as longs, and the constants' bits taken out afterwards. A multiply and an
 * add would round in between, so they can never stand in for the FMA.
 *
 * <p>The loops are written out flat: a vector that crosses a call which is not inlined gets boxed.
 */
final class VectorKernel implements Kernel {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = LongVector.SPECIES_PREFERRED;
  private static final double HIGH = 0x1.8p104;
  private static final double LOW = 0x1.8p52;
  private static final long HIGH_BITS = Double.doubleToRawLongBits(HIGH);
  private static final long LOW_BITS = Double.doubleToRawLongBits(LOW);
  private static final long MANTISSA = (1L << Limbs.BITS) - 1;
  private static final ScalarKernel TAIL = new ScalarKernel();

  static int lanes() {
    return DOUBLES.length();
  }

  @Override
  public String name() {
    return "vector";
  }

  /**
   * Splits each product at 2^51, with C/2. That leaves room to add the 1.5·2^52 to the constant and
   * not to each remainder, and saves one operation in six.
   */
  @Override
  public void dot(
      double[] a, int ai, int aGap, double[] b, int bi, int bGap, int length, long[] sums, int at) {
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH / 2);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, HIGH / 2 + LOW);
    LongVector low = LongVector.zero(LONGS);
    LongVector high = LongVector.zero(LONGS);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector x = DoubleVector.fromArray(DOUBLES, b, bi + n);
      DoubleVector y = DoubleVector.fromArray(DOUBLES, a, ai + aGap + n);
      DoubleVector z = DoubleVector.fromArray(DOUBLES, b, bi + bGap + n);
      DoubleVector g = w.fma(x, c);
      DoubleVector h = y.fma(z, c);
      high = high.add(g.reinterpretAsLongs().add(h.reinterpretAsLongs()));
      LongVector first = w.fma(x, m.sub(g)).reinterpretAsLongs();
      low = low.add(first.add(y.fma(z, m.sub(h)).reinterpretAsLongs()));
    }
    addHalves(low.reduceLanes(ADD), high.reduceLanes(ADD), 2L * end, sums, at);
    if (end < length) {
      TAIL.dot(a, ai + end, aGap, b, bi + end, bGap, length - end, sums, at);
    }
  }

  /** Takes the constants out of the raw sums of products that were split at 2^51. */
  private static void addHalves(long low, long high, long products, long[] sums, int at) {
    long halves = high - products * Double.doubleToRawLongBits(HIGH / 2);
    long rest = low - products * LOW_BITS + ((halves & 1) << Limbs.BITS - 1);
    ScalarKernel.spread(rest, halves >> 1, sums, at);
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
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, LOW);
    DoubleVector x = DoubleVector.broadcast(DOUBLES, s);
    DoubleVector z = DoubleVector.broadcast(DOUBLES, t);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector y = DoubleVector.fromArray(DOUBLES, a, ai + aGap + n);
      DoubleVector g = w.fma(x, c);
      DoubleVector h = y.fma(z, c);
      LongVector.fromArray(LONGS, sums, at + n)
          .add(w.fma(x, c.sub(g)).add(m).reinterpretAsLongs())
          .add(y.fma(z, c.sub(h)).add(m).reinterpretAsLongs())
          .sub(2 * LOW_BITS)
          .intoArray(sums, at + n);
      LongVector.fromArray(LONGS, sums, at + plane + n)
          .add(g.reinterpretAsLongs())
          .add(h.reinterpretAsLongs())
          .sub(2 * HIGH_BITS)
          .intoArray(sums, at + plane + n);
    }
    if (end < length) {
      TAIL.axpy(s, t, a, ai + end, aGap, length - end, sums, at + end, plane);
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
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, LOW);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector y = DoubleVector.fromArray(DOUBLES, a, ai + aGap + n);
      DoubleVector x = DoubleVector.fromArray(DOUBLES, b, bi + n);
      DoubleVector z = DoubleVector.fromArray(DOUBLES, b, bi + bGap + n);
      DoubleVector g = w.fma(x, c);
      DoubleVector h = y.fma(z, c);
      LongVector low = w.fma(x, c.sub(g)).add(m).reinterpretAsLongs();
      low = low.add(y.fma(z, c.sub(h)).add(m).reinterpretAsLongs()).sub(2 * LOW_BITS);
      LongVector high = g.reinterpretAsLongs().add(h.reinterpretAsLongs()).sub(2 * HIGH_BITS);
      low.add(LongVector.fromArray(LONGS, sums, at + n)).intoArray(sums, at + n);
      high.add(LongVector.fromArray(LONGS, sums, at + plane + n)).intoArray(sums, at + plane + n);
    }
    if (end < length) {
      TAIL.multiply(a, ai + end, aGap, b, bi + end, bGap, length - end, sums, at + end, plane);
    }
  }

  @Override
  public void dotTwoLimbs(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums) {
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, LOW);
    LongVector low = LongVector.zero(LONGS);
    LongVector high = LongVector.zero(LONGS);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w0 = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector w1 = DoubleVector.fromArray(DOUBLES, a, ai + aPlane + n);
      DoubleVector y0 = DoubleVector.fromArray(DOUBLES, a, ai + 2 * aPlane + n);
      DoubleVector y1 = DoubleVector.fromArray(DOUBLES, a, ai + 3 * aPlane + n);
      DoubleVector x0 = DoubleVector.fromArray(DOUBLES, b, bi + n);
      DoubleVector x1 = DoubleVector.fromArray(DOUBLES, b, bi + bPlane + n);
      DoubleVector z0 = DoubleVector.fromArray(DOUBLES, b, bi + 2 * bPlane + n);
      DoubleVector z1 = DoubleVector.fromArray(DOUBLES, b, bi + 3 * bPlane + n);
      DoubleVector g = w0.fma(x0, c);
      DoubleVector h = y0.fma(z0, c);
      LongVector first = w0.fma(x0, c.sub(g)).add(m).reinterpretAsLongs();
      low = low.add(first.add(y0.fma(z0, c.sub(h)).add(m).reinterpretAsLongs()));
      high =
          high.add(
              g.reinterpretAsLongs()
                  .add(h.reinterpretAsLongs())
                  .add(w0.fma(x1, c.sub(w0.fma(x1, c))).add(m).reinterpretAsLongs())
                  .add(w1.fma(x0, c.sub(w1.fma(x0, c))).add(m).reinterpretAsLongs())
                  .add(y0.fma(z1, c.sub(y0.fma(z1, c))).add(m).reinterpretAsLongs())
                  .add(y1.fma(z0, c.sub(y1.fma(z0, c))).add(m).reinterpretAsLongs()));
    }
    long bottom = low.reduceLanes(ADD) - 2L * end * LOW_BITS;
    sums[0] += Limbs.low(bottom);
    // The top limb counts only modulo 2^52, where the constants, taken in pairs, vanish.
    sums[1] += Limbs.carry(bottom) + high.reduceLanes(ADD);
    if (end < length) {
      TAIL.dotTwoLimbs(a, ai + end, aPlane, b, bi + end, bPlane, length - end, sums);
    }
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
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, LOW);
    DoubleVector x0 = DoubleVector.broadcast(DOUBLES, b[bi]);
    DoubleVector x1 = DoubleVector.broadcast(DOUBLES, b[bi + bPlane]);
    DoubleVector z0 = DoubleVector.broadcast(DOUBLES, b[bi + 2 * bPlane]);
    DoubleVector z1 = DoubleVector.broadcast(DOUBLES, b[bi + 3 * bPlane]);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w0 = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector w1 = DoubleVector.fromArray(DOUBLES, a, ai + aPlane + n);
      DoubleVector y0 = DoubleVector.fromArray(DOUBLES, a, ai + 2 * aPlane + n);
      DoubleVector y1 = DoubleVector.fromArray(DOUBLES, a, ai + 3 * aPlane + n);
      DoubleVector g = w0.fma(x0, c);
      DoubleVector h = y0.fma(z0, c);
      LongVector.fromArray(LONGS, sums, at + n)
          .add(w0.fma(x0, c.sub(g)).add(m).reinterpretAsLongs())
          .add(y0.fma(z0, c.sub(h)).add(m).reinterpretAsLongs())
          .sub(2 * LOW_BITS)
          .intoArray(sums, at + n);
      LongVector.fromArray(LONGS, sums, at + plane + n)
          .add(g.reinterpretAsLongs())
          .add(h.reinterpretAsLongs())
          .add(w0.fma(x1, c.sub(w0.fma(x1, c))).add(m).reinterpretAsLongs())
          .add(w1.fma(x0, c.sub(w1.fma(x0, c))).add(m).reinterpretAsLongs())
          .add(y0.fma(z1, c.sub(y0.fma(z1, c))).add(m).reinterpretAsLongs())
          .add(y1.fma(z0, c.sub(y1.fma(z0, c))).add(m).reinterpretAsLongs())
          .intoArray(sums, at + plane + n);
    }
    if (end < length) {
      TAIL.axpyTwoLimbs(b, bi, bPlane, a, ai + end, aPlane, length - end, sums, at + end, plane);
    }
  }

  @Override
  public void dotReal(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums) {
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, LOW);
    LongVector low = LongVector.zero(LONGS);
    LongVector high = LongVector.zero(LONGS);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w0 = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector w1 = DoubleVector.fromArray(DOUBLES, a, ai + aPlane + n);
      DoubleVector x0 = DoubleVector.fromArray(DOUBLES, b, bi + n);
      DoubleVector x1 = DoubleVector.fromArray(DOUBLES, b, bi + bPlane + n);
      DoubleVector g = w0.fma(x0, c);
      low = low.add(w0.fma(x0, c.sub(g)).add(m).reinterpretAsLongs());
      high =
          high.add(
              g.reinterpretAsLongs()
                  .add(w0.fma(x1, c.sub(w0.fma(x1, c))).add(m).reinterpretAsLongs())
                  .add(w1.fma(x0, c.sub(w1.fma(x0, c))).add(m).reinterpretAsLongs()));
    }
    long bottom = low.reduceLanes(ADD) - end * LOW_BITS;
    sums[0] += Limbs.low(bottom);
    sums[1] += Limbs.carry(bottom) + high.reduceLanes(ADD) - end * HIGH_BITS;
    if (end < length) {
      TAIL.dotReal(a, ai + end, aPlane, b, bi + end, bPlane, length - end, sums);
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
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, LOW);
    DoubleVector x0 = DoubleVector.broadcast(DOUBLES, b0);
    DoubleVector x1 = DoubleVector.broadcast(DOUBLES, b1);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w0 = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector w1 = DoubleVector.fromArray(DOUBLES, a, ai + aPlane + n);
      DoubleVector g = w0.fma(x0, c);
      LongVector.fromArray(LONGS, sums, at + n)
          .add(w0.fma(x0, c.sub(g)).add(m).reinterpretAsLongs())
          .sub(LOW_BITS)
          .intoArray(sums, at + n);
      LongVector.fromArray(LONGS, sums, at + plane + n)
          .add(g.reinterpretAsLongs())
          .add(w0.fma(x1, c.sub(w0.fma(x1, c))).add(m).reinterpretAsLongs())
          .add(w1.fma(x0, c.sub(w1.fma(x0, c))).add(m).reinterpretAsLongs())
          .sub(HIGH_BITS)
          .intoArray(sums, at + plane + n);
    }
    if (end < length) {
      TAIL.axpyReal(b0, b1, a, ai + end, aPlane, length - end, sums, at + end, plane);
    }
  }

  /** Splits at 2^51, as {@link #dot} does. */
  @Override
  public void dotThreeLimbs(
      double[] a, int ai, int aPlane, double[] b, int bi, int bPlane, int length, long[] sums) {
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH / 2);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, HIGH / 2 + LOW);
    LongVector low0 = LongVector.zero(LONGS);
    LongVector high0 = LongVector.zero(LONGS);
    LongVector low1 = LongVector.zero(LONGS);
    LongVector high1 = LongVector.zero(LONGS);
    LongVector low2 = LongVector.zero(LONGS);
    LongVector high2 = LongVector.zero(LONGS);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w0 = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector w1 = DoubleVector.fromArray(DOUBLES, a, ai + aPlane + n);
      DoubleVector y0 = DoubleVector.fromArray(DOUBLES, a, ai + 2 * aPlane + n);
      DoubleVector y1 = DoubleVector.fromArray(DOUBLES, a, ai + 3 * aPlane + n);
      DoubleVector x0 = DoubleVector.fromArray(DOUBLES, b, bi + n);
      DoubleVector x1 = DoubleVector.fromArray(DOUBLES, b, bi + bPlane + n);
      DoubleVector z0 = DoubleVector.fromArray(DOUBLES, b, bi + 2 * bPlane + n);
      DoubleVector z1 = DoubleVector.fromArray(DOUBLES, b, bi + 3 * bPlane + n);
      DoubleVector g = w0.fma(x0, c);
      DoubleVector h = y0.fma(z0, c);
      high0 = high0.add(g.reinterpretAsLongs().add(h.reinterpretAsLongs()));
      LongVector first = w0.fma(x0, m.sub(g)).reinterpretAsLongs();
      low0 = low0.add(first.add(y0.fma(z0, m.sub(h)).reinterpretAsLongs()));
      g = w0.fma(x1, c);
      h = y0.fma(z1, c);
      high1 = high1.add(g.reinterpretAsLongs().add(h.reinterpretAsLongs()));
      first = w0.fma(x1, m.sub(g)).reinterpretAsLongs();
      low1 = low1.add(first.add(y0.fma(z1, m.sub(h)).reinterpretAsLongs()));
      g = w1.fma(x0, c);
      h = y1.fma(z0, c);
      high1 = high1.add(g.reinterpretAsLongs().add(h.reinterpretAsLongs()));
      first = w1.fma(x0, m.sub(g)).reinterpretAsLongs();
      low1 = low1.add(first.add(y1.fma(z0, m.sub(h)).reinterpretAsLongs()));
      g = w1.fma(x1, c);
      h = y1.fma(z1, c);
      high2 = high2.add(g.reinterpretAsLongs().add(h.reinterpretAsLongs()));
      first = w1.fma(x1, m.sub(g)).reinterpretAsLongs();
      low2 = low2.add(first.add(y1.fma(z1, m.sub(h)).reinterpretAsLongs()));
    }
    addHalves(low0.reduceLanes(ADD), high0.reduceLanes(ADD), 2L * end, sums, 0);
    // These high sums may wrap, but only in bits beyond 2^156.
    addHalves(low1.reduceLanes(ADD), high1.reduceLanes(ADD), 4L * end, sums, 1);
    addHalves(low2.reduceLanes(ADD), high2.reduceLanes(ADD), 2L * end, sums, 2);
    if (end < length) {
      TAIL.dotThreeLimbs(a, ai + end, aPlane, b, bi + end, bPlane, length - end, sums);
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
    DoubleVector c = DoubleVector.broadcast(DOUBLES, HIGH);
    DoubleVector m = DoubleVector.broadcast(DOUBLES, LOW);
    DoubleVector x0 = DoubleVector.broadcast(DOUBLES, b0);
    DoubleVector x1 = DoubleVector.broadcast(DOUBLES, b1);
    DoubleVector x2 = DoubleVector.broadcast(DOUBLES, b2);
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      DoubleVector w0 = DoubleVector.fromArray(DOUBLES, a, ai + n);
      DoubleVector w1 = DoubleVector.fromArray(DOUBLES, a, ai + aPlane + n);
      DoubleVector f = w0.fma(x0, c);
      DoubleVector g = w0.fma(x1, c);
      DoubleVector h = w1.fma(x0, c);
      LongVector.fromArray(LONGS, sums, at + n)
          .add(w0.fma(x0, c.sub(f)).add(m).reinterpretAsLongs())
          .sub(LOW_BITS)
          .intoArray(sums, at + n);
      LongVector.fromArray(LONGS, sums, at + plane + n)
          .add(f.reinterpretAsLongs())
          .add(w0.fma(x1, c.sub(g)).add(m).reinterpretAsLongs())
          .add(w1.fma(x0, c.sub(h)).add(m).reinterpretAsLongs())
          .sub(HIGH_BITS + 2 * LOW_BITS)
          .intoArray(sums, at + plane + n);
      LongVector.fromArray(LONGS, sums, at + 2 * plane + n)
          .add(g.reinterpretAsLongs())
          .add(h.reinterpretAsLongs())
          .add(w0.fma(x2, c.sub(w0.fma(x2, c))).add(m).reinterpretAsLongs())
          .add(w1.fma(x1, c.sub(w1.fma(x1, c))).add(m).reinterpretAsLongs())
          .intoArray(sums, at + 2 * plane + n);
    }
    if (end < length) {
      TAIL.axpyThreeLimbs(b0, b1, b2, a, ai + end, aPlane, length - end, sums, at + end, plane);
    }
  }

  @Override
  public void settle(long[] sums, int at, int plane, int length, double[] to, int toAt) {
    int end = DOUBLES.loopBound(length);
    for (int n = 0; n < end; n += DOUBLES.length()) {
      LongVector biased = LongVector.fromArray(LONGS, sums, at + n).add(1L << Limbs.BITS - 1);
      biased
          .and(MANTISSA)
          .or(LOW_BITS & ~MANTISSA)
          .reinterpretAsDoubles()
          .sub(LOW)
          .intoArray(to, toAt + n);
      LongVector.fromArray(LONGS, sums, at + plane + n)
          .add(biased.lanewise(ASHR, Limbs.BITS))
          .intoArray(sums, at + plane + n);
      LongVector.zero(LONGS).intoArray(sums, at + n);
    }
    if (end < length) {
      TAIL.settle(sums, at + end, plane, length - end, to, toAt + end);
    }
  }
}
