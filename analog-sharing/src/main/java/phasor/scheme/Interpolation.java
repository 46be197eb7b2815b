package phasor.scheme;

import static phasor.share.WideProducts.Part.COMPLEX;
import static phasor.share.WideProducts.Part.REAL;

import java.util.List;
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
    Share first = shares.get(0);
    Share joined = Share.join(shares.stream().map(y -> y.with(1, y.size(), y.data())).toList());
    WideMatrix stacked = (WideMatrix) joined.with(shares.size(), first.size(), joined.data());
    int limbs = Limbs.forBits(weightBits) + encoding.limbs();
    WideMatrix sum = WideProducts.fastest().times(b, stacked, limbs, part);
    return sum.with(first.rows(), first.columns(), sum.data());
  }
}
