package phasor.scheme;

import static phasor.share.WideProducts.Part.COMPLEX;
import static phasor.share.WideProducts.Part.REAL;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import phasor.kernel.Limbs;
import phasor.plan.OperationPlan;
import phasor.plan.ShareEncoding;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.share.WideProducts;

/** What any t + 1 wide shares give: the secrets, and with exact roots every other share. */
public final class Interpolation {
  private final ShareEncoding encoding;
  private final int weightBits;
  private final Roots roots;

  public Interpolation(ShareEncoding encoding) {
    this.encoding = encoding;
    weightBits =
        encoding.noise().exactRoots()
            ? OperationPlan.EXACT_WEIGHT_BITS
            : encoding.limbs() * Limbs.BITS;
    roots = new Roots(encoding.noise().points(), weightBits);
  }

  /** Exactly the secrets that were dealt. */
  public WideMatrix secrets(List<Integer> points, List<? extends Share> shares) {
    return combine(roots.decodingWeights(points), shares, REAL)
        .rounded(weightBits + encoding.gridBits() - encoding.secretBits(), 1);
  }

  /**
   * The points whose shares are certainly not on the polynomial that was dealt for these secrets.
   *
   * <p>An honest share fits the secrets together with any t other honest ones. So a party is named
   * only if it fits with no t others at all, and only if there are 2t others, among which t are
   * honest. No coalition of t can then have an honest party named.
   */
  public List<Integer> changedShares(WideMatrix secrets, Map<Integer, Share> shares) {
    int t = encoding.noise().colluders();
    List<Integer> changed = new ArrayList<>();
    for (int point : shares.keySet()) {
      List<Integer> others = shares.keySet().stream().filter(other -> other != point).toList();
      boolean fits =
          others.size() < 2 * t
              || Subsets.of(others, t).stream()
                  .map(some -> Stream.concat(some.stream(), Stream.of(point)).toList())
                  .anyMatch(
                      set -> areSharesOf(secrets, set, set.stream().map(shares::get).toList()));
      if (!fits) {
        changed.add(point);
      }
    }
    return changed;
  }

  /**
   * Whether t + 1 shares can be honest shares of these secrets: whether the polynomial through them
   * is the secrets at 0, in both parts and in every bit that the shares' rounding leaves certain.
   */
  private boolean areSharesOf(
      WideMatrix secrets, List<Integer> points, List<? extends Share> shares) {
    List<Complex> weights =
        new ArrayList<>(
            roots.decodingWeights(points).stream().map(z -> z.rounded(weightBits)).toList());
    double allowed = encoding.noise().exactRoots() ? 0 : roundingIn(weights);
    int shift = weightBits + encoding.gridBits() - encoding.secretBits();
    weights.add(new Complex(BigInteger.ONE.shiftLeft(shift).negate(), BigInteger.ZERO, weightBits));
    List<Share> terms = new ArrayList<>(shares);
    Share like = shares.get(0);
    terms.add(
        like.with(like.rows(), like.columns(), Arrays.copyOf(secrets.data(), like.data().length)));
    // Wide enough that no error in a share's top limb wraps around.
    WideMatrix b = Complex.row(weights);
    double[] difference =
        combine(b, terms, b.limbs() + encoding.limbs() + 1, COMPLEX).toDoubles(-weightBits).data();
    return Arrays.stream(difference).allMatch(part -> Math.abs(part) <= allowed);
  }

  /** In steps of the grid: each layer of a share was rounded once, and so was each weight. */
  private double roundingIn(List<Complex> weights) {
    double[] parts = Complex.row(weights).toDoubles(-weightBits).data();
    return Arrays.stream(parts).map(Math::abs).sum() * 0.501 * encoding.layers() + weights.size();
  }

  /** The share of the party at {@code point}, bit for bit. */
  public WideMatrix share(int point, List<Integer> points, List<? extends Share> shares) {
    if (!encoding.noise().exactRoots()) {
      throw new IllegalStateException(
          "With inexact roots an interpolated share differs from the dealt one, and the difference"
              + " leaks.");
    }
    return combine(roots.weightsAt(roots.root(point), points), shares, COMPLEX)
        .rounded(weightBits, encoding.limbs());
  }

  private WideMatrix combine(
      List<Complex> weights, List<? extends Share> shares, WideProducts.Part part) {
    WideMatrix b = Complex.row(weights.stream().map(z -> z.rounded(weightBits)).toList());
    return combine(b, shares, Limbs.forBits(weightBits) + encoding.limbs(), part);
  }

  private static WideMatrix combine(
      WideMatrix b, List<? extends Share> shares, int limbs, WideProducts.Part part) {
    Share first = shares.get(0);
    Share joined = Share.join(shares.stream().map(y -> y.with(1, y.size(), y.data())).toList());
    WideMatrix stacked = (WideMatrix) joined.with(shares.size(), first.size(), joined.data());
    WideMatrix sum = WideProducts.fastest().times(b, stacked, limbs, part);
    return sum.with(first.rows(), first.columns(), sum.data());
  }
}
