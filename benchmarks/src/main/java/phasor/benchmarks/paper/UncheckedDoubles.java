package phasor.benchmarks.paper;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.ColumnScale;
import phasor.plan.ShareEncoding;
import phasor.scheme.Dealer;
import phasor.scheme.NoiseKey;
import phasor.share.Block;
import phasor.share.Operation;
import phasor.share.Share;

/**
 * Algorithm 2's round in float64, on the product's dealer and kernels but with no planner and no
 * check, so that it goes on where they would refuse.
 */
final class UncheckedDoubles {
  private final Dealer dealer;
  private final List<Integer> points;
  private final List<Block> held;

  UncheckedDoubles(ShareEncoding encoding, SimpleMatrix x) {
    dealer = new Dealer(encoding);
    points = IntStream.range(0, encoding.noise().points()).boxed().toList();
    held = shares(x).stream().map(Block::of).toList();
  }

  /** The mean of all parties' answers. As in the product, w is scaled to fill [-1, 1]. */
  SimpleMatrix gramTimes(SimpleMatrix w) {
    int exponent = ColumnScale.exponentAbove(w.elementMaxAbs());
    List<Share> vectors = shares(scaled(w.transpose(), -exponent));
    Share sum =
        points.stream()
            .map(i -> held.get(i).evaluate(Operation.GRAM_TIMES, vectors.get(i), 1, false))
            .reduce(Share::plus)
            .orElseThrow();
    return scaled(new SimpleMatrix(sum.data()).divide(points.size()), exponent);
  }

  private List<Share> shares(SimpleMatrix m) {
    double[] values = m.getDDRM().data.clone();
    return dealer.shares(
        dealer.secrets(m.getNumRows(), m.getNumCols(), values), NoiseKey.fresh(), 0, points);
  }

  private static SimpleMatrix scaled(SimpleMatrix m, int exponent) {
    return m.elementOp((int row, int column, double value) -> Math.scalb(value, exponent));
  }
}
