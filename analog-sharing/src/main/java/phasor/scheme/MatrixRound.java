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
 * A matrix operation on a stored sharing.
 *
 * @param operands each party's operand, given the set of parties
 */
record MatrixRound(
    OperationPlan plan,
    Evaluation.Source source,
    long freshEntries,
    Function<List<Integer>, List<Share>> operands,
    Predicate<BoundedVectors> check)
    implements Round<BoundedVectors> {
  @Override
  public List<Evaluation> requests(List<Integer> points) {
    return operands.apply(points).stream()
        .map(b -> new Evaluation(plan.operation(), source, b, plan.resultLimbs(), false))
        .toList();
  }

  @Override
  public Optional<BoundedVectors> decode(List<Share> answers) {
    Share sum = answers.stream().reduce(Share::plus).orElseThrow();
    return (sum instanceof WideMatrix wide ? Optional.of(onSecretGrid(wide)) : fromDoubles(sum))
        .filter(check);
  }

  private BoundedVectors onSecretGrid(WideMatrix sum) {
    int bits = plan.secretBits();
    int limbs = Limbs.forBits(bits + ColumnScale.exponentAbove(plan.terms()) + 2.001);
    double error = plan.noiseError() == 0 ? 0 : noise() + Math.scalb(1.0, -bits);
    return new BoundedVectors(
        sum.rounded(plan.resultBits() - bits, limbs), bits, plan.terms(), error);
  }

  private Optional<BoundedVectors> fromDoubles(Share sum) {
    double limit = plan.terms() + noise();
    int bits = 50 - ColumnScale.exponentAbove(limit);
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
