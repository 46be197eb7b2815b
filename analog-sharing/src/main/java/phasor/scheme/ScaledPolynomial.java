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

/**
 * A public polynomial f on [-r, r], in the fixed-point form that parties evaluate: f(r·x) =
 * 2^exponent·Σ c_k·x^k, with x in [-1, 1] and Σ|c_k| in (1/2, 1].
 */
public final class ScaledPolynomial {
  private final OperationPlan plan;
  private final double range;
  private final Dealer dealer;
  private final Roots roots;
  private final BigInteger[] c;
  private final int exponent;
  private final double magnitude;

  public ScaledPolynomial(OperationPlan plan, double[] coefficients, double range) {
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

  OperationPlan plan() {
    return plan;
  }

  Dealer dealer() {
    return dealer;
  }

  List<Complex> decodingWeights(List<Integer> points) {
    return roots.decodingWeights(points);
  }

  /** The values over r, on the secrets' grid. */
  WideMatrix secrets(double[] values) {
    return dealer.secrets(1, values.length, Arrays.stream(values).map(s -> s / range).toArray());
  }

  /** Asks for weight·f(share). In wide arithmetic all terms are shifted to one binary point. */
  Evaluation request(Complex weight, Share share) {
    ShareEncoding shares = plan.shares();
    List<Complex> terms = new ArrayList<>();
    for (int k = 0; k < c.length; k++) {
      int shift = shares.wide() ? shares.gridBits() * (plan.degree() - k) : 0;
      terms.add(weight.rounded(weightBits()).times(c[k].shiftLeft(shift)));
    }
    WideMatrix row = Complex.row(terms);
    Share coefficients = shares.wide() ? row : row.toDoubles(-weightBits() - COEFFICIENT_BITS);
    return new Evaluation(
        Operation.POLYNOMIAL,
        new Evaluation.Inline(share),
        coefficients,
        plan.resultLimbs(),
        false);
  }

  /**
   * The sum of the answers in f's own units, or nothing if it is not within the error bound of
   * Horner's rule in doubles. That catches a fault in code that the master and the nodes both run.
   */
  Optional<double[]> results(Share sum, double[] values) {
    double[] results =
        (sum instanceof WideMatrix wide ? wide.toDoubles(-plan.resultBits()) : sum).data();
    double[] plain =
        Arrays.stream(c).mapToDouble(n -> Math.scalb(n.doubleValue(), -COEFFICIENT_BITS)).toArray();
    double allowed = magnitude * (plan.errorBound() - OperationPlan.plainError(plan.degree()));
    for (int i = 0; i < values.length; i++) {
      double expected = 0;
      for (int k = plain.length - 1; k >= 0; k--) {
        expected = expected * (values[i] / range) + plain[k];
      }
      if (!(Math.abs(results[i] - expected) <= allowed)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        Arrays.stream(results).map(result -> Math.scalb(result, exponent)).toArray());
  }

  private int weightBits() {
    return plan.shares().wide() ? plan.weightBits() : 2 * Double.SIZE;
  }
}
