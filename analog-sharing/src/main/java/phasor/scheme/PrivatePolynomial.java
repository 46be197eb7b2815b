package phasor.scheme;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import phasor.plan.OperationPlan;
import phasor.share.Evaluation;
import phasor.share.Evaluator;
import phasor.share.Share;
import phasor.share.WideMatrix;

/**
 * Algorithm 1 of Soleymani, Mahdavifar and Avestimehr: a public polynomial f of secret values s.
 * One instance is one sharing of one list of values.
 */
public final class PrivatePolynomial implements Round<double[]> {
  private final ScaledPolynomial f;
  private final double[] values;
  private final WideMatrix s;

  // A retry uses the same key, so a party gets the share that it got before and learns nothing new.
  private final NoiseKey noise = NoiseKey.fresh();

  public PrivatePolynomial(ScaledPolynomial f, double[] values) {
    this.f = f;
    this.values = values;
    s = f.secrets(values);
  }

  /** Share: party i gets y_i = s + n₁ω_i + … + n_t·ω_i^t, and is asked for b_i·f(y_i). */
  @Override
  public List<Evaluation> requests(List<Integer> points) {
    List<Share> y = f.dealer().shares(s, noise, 0, points);
    List<Complex> b = f.decodingWeights(points);
    return IntStream.range(0, points.size()).mapToObj(i -> f.request(b.get(i), y.get(i))).toList();
  }

  /** Evaluate: what party i does with its request, z_i = b_i·f(y_i). */
  private static Share evaluate(Evaluation request) {
    return Evaluator.evaluateInline(request);
  }

  /** Decode: f(s) = Σ z_i. */
  @Override
  public Optional<double[]> decode(List<Evaluation> requests, List<Share> z) {
    // Each answer is compared whole. If the rounded sum were, a small lie would pass for a large
    // result and fail for a small one, and so tell the liar the size of s.
    if (!z.equals(requests.stream().map(PrivatePolynomial::evaluate).toList())) {
      return Optional.empty();
    }
    return f.results(z.stream().reduce(Share::plus).orElseThrow(), values);
  }

  @Override
  public OperationPlan plan() {
    return f.plan();
  }

  @Override
  public long freshEntries() {
    return 0;
  }
}
