package phasor.system.privacy;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What t parties can work out together. They hold y = s·1 + V·n, so V⁻¹·y = n + s·c with c = V⁻¹·1,
 * and that is all there is to know.
 */
final class Coalition {
  private final View view;
  private final List<Integer> members;

  /** The rows of V⁻¹, with any decoding weights taken out. */
  private final List<List<BigComplex>> inverse;

  private final List<BigComplex> c;

  Coalition(View view, List<Integer> members) {
    this.view = view;
    this.members = members;
    List<List<BigComplex>> columns =
        members.stream()
            .map(p -> view.basis(members, p).stream().map(z -> z.over(root(p))).toList())
            .toList();
    List<BigComplex> weights = members.stream().map(view::weight).toList();
    c =
        each()
            .mapToObj(
                j ->
                    each()
                        .mapToObj(a -> columns.get(a).get(j))
                        .reduce(BigComplex.ZERO, BigComplex::plus))
            .toList();
    inverse =
        each()
            .mapToObj(
                j -> each().mapToObj(a -> columns.get(a).get(j).over(weights.get(a))).toList())
            .toList();
  }

  /** G for this coalition: t·‖c‖². */
  double factor() {
    BigComplex squaredNorm =
        c.stream().map(z -> z.by(z.conjugate())).reduce(BigComplex.ZERO, BigComplex::plus);
    return members.size() * squaredNorm.doubles(BigComplex.BITS)[0];
  }

  /** Noise coefficient j + 1 of each entry, if its secret were 0. */
  List<BigComplex> noise(int j) {
    return IntStream.range(0, view.size())
        .mapToObj(i -> view.sum(members, inverse.get(j), i).rounded(BigComplex.BITS))
        .toList();
  }

  /**
   * Re(cᴴ·V⁻¹·y) for each entry. Under Gaussian noise it is a multiple of the log-likelihood ratio
   * of s against −s, so its sign is the best test that exists.
   */
  double[] evidence() {
    double[] evidence = new double[view.size()];
    for (int a = 0; a < members.size(); a++) {
      int member = a;
      double[] h =
          each()
              .mapToObj(j -> c.get(j).conjugate().by(inverse.get(j).get(member)))
              .reduce(BigComplex.ZERO, BigComplex::plus)
              .doubles(BigComplex.BITS);
      List<BigComplex> y = view.shares().get(members.get(a));
      for (int i = 0; i < evidence.length; i++) {
        evidence[i] += h[0] * y.get(i).re().doubleValue() - h[1] * y.get(i).im().doubleValue();
      }
    }
    return evidence;
  }

  /**
   * The fraction of the entries whose shares come from this secret under some nearby noise on a
   * grid {@code guardBits} finer than theirs.
   */
  double reachable(BigInteger secret, int guardBits) {
    List<double[][]> v =
        members.stream()
            .map(
                p ->
                    each()
                        .mapToObj(j -> root(p * (j + 1)).doubles(BigComplex.BITS))
                        .toArray(double[][]::new))
            .toList();
    BigInteger step = BigInteger.ONE.shiftLeft(BigComplex.BITS - guardBits);
    int reached = 0;
    for (int i = 0; i < view.size(); i++) {
      double[][] aboveGrid = new double[members.size()][];
      for (int j = 0; j < aboveGrid.length; j++) {
        BigComplex n =
            view.sum(members, inverse.get(j), i).minus(c.get(j).times(BigComplex.real(secret)));
        aboveGrid[j] = new BigComplex(n.re().mod(step), n.im().mod(step)).doubles(BigComplex.BITS);
      }
      reached += someCornerFits(v, aboveGrid, Math.scalb(1.0, -guardBits)) ? 1 : 0;
    }
    return (double) reached / view.size();
  }

  /**
   * Whether each part of the noise can go down or up to its grid and leave the shares as they are.
   */
  private static boolean someCornerFits(List<double[][]> v, double[][] aboveGrid, double step) {
    return IntStream.range(0, 1 << 2 * aboveGrid.length)
        .anyMatch(
            corner ->
                v.stream()
                    .allMatch(
                        powers -> {
                          double re = 0;
                          double im = 0;
                          for (int j = 0; j < powers.length; j++) {
                            double x = aboveGrid[j][0] - step * (corner >> 2 * j & 1);
                            double y = aboveGrid[j][1] - step * (corner >> 2 * j + 1 & 1);
                            re += powers[j][0] * x - powers[j][1] * y;
                            im += powers[j][0] * y + powers[j][1] * x;
                          }
                          return Math.max(Math.abs(re), Math.abs(im)) <= 0.5;
                        }));
  }

  private BigComplex root(int k) {
    return BigComplex.root(k, view.points());
  }

  private IntStream each() {
    return IntStream.range(0, members.size());
  }
}
