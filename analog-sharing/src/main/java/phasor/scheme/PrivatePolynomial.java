package phasor.scheme;

import static phasor.plan.OperationPlan.COEFFICIENT_BITS;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import phasor.matrix.ColumnScale;
import phasor.plan.OperationPlan;
import phasor.plan.Refusal;
import phasor.plan.ShareEncoding;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** Algorithm 1: a public polynomial f of secret values in [-r, r]. One instance is one sharing. */
public final class PrivatePolynomial {
  private final OperationPlan plan;
  private final double range;
  private final Dealer dealer;
  private final Roots roots;
  private final NoiseKey key = NoiseKey.fresh();
  private int blocks;

  /** f(r·x) = 2^exponent·Σ c_k·x^k, with the c_k in fixed point and Σ|c_k| in (1/2, 1]. */
  private final BigInteger[] c;

  private final int exponent;
  private final double magnitude;

  public PrivatePolynomial(OperationPlan plan, double[] coefficients, double range) {
    this.plan = plan;
    this.range = range;
    dealer = new Dealer(plan.shares());
    roots = new Roots(plan.shares().noise().points(), weightBits());
    BigDecimal[] terms = new BigDecimal[plan.degree() + 1];
    Arrays.setAll(
        terms,
        k ->
            new BigDecimal(k < coefficients.length ? coefficients[k] : 0)
                .multiply(new BigDecimal(range).pow(k, MathContext.DECIMAL128)));
    double largest =
        Arrays.stream(terms)
            .map(BigDecimal::abs)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .doubleValue();
    if (!Double.isFinite(largest)) {
      throw new Refusal(
          "Over this range the polynomial can pass the largest double. Use a smaller range or"
              + " smaller coefficients.");
    }
    exponent = ColumnScale.exponentAbove(largest);
    magnitude = Math.scalb(largest, -exponent);
    BigDecimal unit =
        BigDecimal.valueOf(2).pow(COEFFICIENT_BITS - exponent, MathContext.DECIMAL128);
    c = new BigInteger[terms.length];
    Arrays.setAll(
        c, k -> terms[k].multiply(unit).setScale(0, RoundingMode.HALF_EVEN).toBigInteger());
  }

  /** f of each value. Each call takes its own part of the noise. */
  public double[] evaluate(double[] values, RoundRunner parties) {
    double[] x = Arrays.stream(values).map(value -> value / range).toArray();
    WideMatrix secrets = dealer.secrets(1, x.length, x.clone());
    double[] results = parties.run(new Block(x, secrets, blocks++));
    return Arrays.stream(results).map(result -> Math.scalb(result, exponent)).toArray();
  }

  private final class Block implements Round<double[]> {
    private final double[] x;
    private final WideMatrix secrets;
    private final int number;

    Block(double[] x, WideMatrix secrets, int number) {
      this.x = x;
      this.secrets = secrets;
      this.number = number;
    }

    @Override
    public OperationPlan plan() {
      return plan;
    }

    /** On a retry a party gets the very share that it got before, and learns nothing new. */
    @Override
    public long freshEntries() {
      return 0;
    }

    /** Encoding: party i gets y_i = p(ω_i), and is asked for b_i·f(y_i). */
    @Override
    public List<Evaluation> requests(List<Integer> points) {
      List<Share> y = dealer.shares(secrets, key, number, points);
      List<Complex> b = roots.decodingWeights(points);
      List<Evaluation> requests = new ArrayList<>();
      for (int i = 0; i < points.size(); i++) {
        Evaluation.Source share = new Evaluation.Inline(y.get(i));
        Share f = coefficients(b.get(i));
        requests.add(new Evaluation(Operation.POLYNOMIAL, share, f, plan.resultLimbs(), false));
      }
      return requests;
    }

    /** Decoding: f(s) = Σ b_i·f(y_i). No check is cheaper than evaluating f again. */
    @Override
    public Optional<double[]> decode(List<Share> answers) {
      Share sum = answers.stream().reduce(Share::plus).orElseThrow();
      double[] results =
          (sum instanceof WideMatrix wide ? wide.toDoubles(-plan.resultBits()) : sum).data();
      return verified(x, results) ? Optional.of(results) : Optional.empty();
    }
  }

  private boolean verified(double[] x, double[] results) {
    double[] plain =
        Arrays.stream(c).mapToDouble(n -> Math.scalb(n.doubleValue(), -COEFFICIENT_BITS)).toArray();
    double allowed = magnitude * (plan.errorBound() - OperationPlan.plainError(plan.degree()));
    for (int i = 0; i < x.length; i++) {
      double expected = 0;
      for (int k = plain.length - 1; k >= 0; k--) {
        expected = expected * x[i] + plain[k];
      }
      if (!(Math.abs(results[i] - expected) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  /** b·c_k. In wide arithmetic each is shifted so that all terms have one binary point. */
  private Share coefficients(Complex weight) {
    ShareEncoding shares = plan.shares();
    List<Complex> terms = new ArrayList<>();
    for (int k = 0; k < c.length; k++) {
      int shift = shares.wide() ? shares.gridBits() * (plan.degree() - k) : 0;
      terms.add(weight.rounded(weightBits()).times(c[k].shiftLeft(shift)));
    }
    WideMatrix row = Complex.row(terms);
    return shares.wide() ? row : row.toDoubles(-weightBits() - COEFFICIENT_BITS);
  }

  private int weightBits() {
    return plan.shares().wide() ? plan.weightBits() : 2 * Double.SIZE;
  }
}
