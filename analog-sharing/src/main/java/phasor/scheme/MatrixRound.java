package phasor.scheme;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import phasor.kernel.Limbs;
import phasor.matrix.ColumnScale;
import phasor.plan.OperationPlan;
import phasor.share.Evaluation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/**
 * One round of a matrix operation on a stored sharing: the loop body of Algorithm 2 when the
 * operation is XᵀXw.
 *
 * @param operands shares the operand among a set of parties, with their decoding weights folded in
 * @param purpose what the result is for
 */
record MatrixRound(
    OperationPlan plan,
    Evaluation.Source source,
    long freshEntries,
    Function<List<Integer>, List<Share>> operands,
    Predicate<BoundedVectors> check,
    Purpose purpose)
    implements Round<BoundedVectors> {

  enum Purpose {
    /** It goes to a learner. */
    RESULT,
    /** It is Xu or XᵀXu, by which later results are checked. */
    CHECK_IMAGE,
    /** It tests the shares themselves, so no limb of the product may be left out. */
    SHARE_TEST
  }

  /** Share: party i gets b_i·w̃_i. It evaluates the operation on that and its share X̃_i. */
  @Override
  public List<Evaluation> requests(List<Integer> points) {
    int limbs = plan.resultLimbs() + extraLimbs();
    return operands.apply(points).stream()
        .map(b -> new Evaluation(plan.operation(), source, b, limbs, false))
        .toList();
  }

  /** Decode: the result is the sum of the answers. */
  @Override
  public Optional<BoundedVectors> decode(List<Evaluation> requests, List<Share> answers) {
    Share sum = answers.stream().reduce(Share::plus).orElseThrow();
    return (sum instanceof WideMatrix wide ? Optional.of(onSecretGrid(wide)) : fromDoubles(sum))
        .filter(check);
  }

  @Override
  public boolean needsAuditLater() {
    return purpose == Purpose.CHECK_IMAGE && plan.noiseError() > 0;
  }

  /** An error in a share's top bit vanishes modulo the usual width whenever the operand is even. */
  private int extraLimbs() {
    int whole = plan.shares().limbs() + plan.operand().limbs() + 1;
    return purpose == Purpose.SHARE_TEST ? Math.max(0, whole - plan.resultLimbs()) : 0;
  }

  private BoundedVectors onSecretGrid(WideMatrix sum) {
    int bits = plan.secretBits();
    int limbs =
        purpose == Purpose.SHARE_TEST
            ? sum.limbs()
            : Limbs.forBits(bits + ColumnScale.exponentAbove(plan.terms()) + 2.001);
    double error = plan.noiseError() == 0 ? 0 : noise() + Math.scalb(1.0, -bits);
    return new BoundedVectors(
        sum.rounded(plan.resultBits() - bits, limbs), bits, plan.terms(), error);
  }

  private Optional<BoundedVectors> fromDoubles(Share sum) {
    double largest = plan.terms() + noise();
    int bits = 50 - ColumnScale.exponentAbove(largest);
    // A tight limit would fail a small lie only where the result is near its largest, and so show
    // that.
    double limit = 1.5 * largest;
    double[] limbs = new double[sum.size()];
    for (int i = 0; i < limbs.length; i++) {
      if (!(Math.abs(sum.data()[i]) <= limit)) {
        return Optional.empty();
      }
      limbs[i] = Math.rint(Math.scalb(sum.data()[i], bits)) + 0.0;
    }
    WideMatrix value = new WideMatrix(sum.rows(), sum.columns(), 1, false, limbs);
    return Optional.of(
        new BoundedVectors(value, bits, plan.terms(), noise() + Math.scalb(0.5, -bits)));
  }

  private double noise() {
    return plan.noiseError() * plan.terms();
  }
}
