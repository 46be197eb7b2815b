package phasor.plan;

import static phasor.plan.ShareEncoding.LEAST_SECRET_BITS;
import static phasor.plan.ShareEncoding.MOST_SECRET_BITS;
import static phasor.plan.ShareEncoding.log2;

import phasor.kernel.Limbs;
import phasor.share.Operation;

/**
 * One operation on a sharing: its widths and its error, from the shapes alone. Errors are relative
 * to {@code terms}, the largest result that secrets in [-1, 1] allow.
 *
 * @param shares how the matrix was shared
 * @param operand how a vector is shared, with its party's decoding weight folded in
 * @param weightBits the fraction bits that the decoding weights add to a result
 * @param resultBits the fraction bits of a wide result
 * @param resultLimbs the low limbs that hold it; all above them cancels in decoding
 * @param terms how many products are summed in one entry of the result
 * @param noiseError the most that the noise leaves behind; 0 in wide arithmetic with exact roots
 * @param errorBound that, and the rounding of secrets and results
 */
public record OperationPlan(
    Operation operation,
    int degree,
    ShareEncoding shares,
    ShareEncoding operand,
    int weightBits,
    int resultBits,
    int resultLimbs,
    double terms,
    double noiseError,
    double errorBound) {
  /** The fraction bits of a polynomial's coefficients. */
  public static final int COEFFICIENT_BITS = 60;

  /** With exact roots, four times a decoding weight is a Gaussian integer. */
  public static final int EXACT_WEIGHT_BITS = 2;

  private static final double UNIT_ROUNDOFF = 0x1p-53;

  /** Rounding both parts to a grid moves a complex number by this many steps at most. */
  private static final double ROUNDING = 0.7072;

  /** How many answers decode the result: D·t + 1. */
  public int partiesNeeded() {
    return degree * shares.noise().colluders() + 1;
  }

  /** The fraction bits of the exact result on the rounded secrets. */
  public int secretBits() {
    return operation == Operation.GRAM
        ? 2 * shares.secretBits()
        : (degree - 1) * shares.secretBits() + operand.secretBits();
  }

  /** The narrowest matrix operation that meets the tolerance, or else the most accurate. */
  public static OperationPlan of(
      ShareEncoding x, Operation operation, int rows, int columns, double tolerance) {
    if (!x.wide() || !x.noise().exactRoots() || operation == Operation.GRAM) {
      return matrix(x, operation, rows, columns, x.secretBits(), x.gridBits());
    }
    OperationPlan step = matrix(x, operation, rows, columns, LEAST_SECRET_BITS, LEAST_SECRET_BITS);
    for (int bits = LEAST_SECRET_BITS + 1; bits <= MOST_SECRET_BITS; bits++) {
      OperationPlan finer = matrix(x, operation, rows, columns, bits, bits);
      boolean free =
          finer.resultLimbs == step.resultLimbs && finer.operand.limbs() == step.operand.limbs();
      if (!free && step.errorBound <= tolerance) {
        break;
      }
      step = finer;
    }
    return step;
  }

  private static OperationPlan matrix(
      ShareEncoding x, Operation operation, int rows, int columns, int secretBits, int gridBits) {
    boolean gram = operation == Operation.GRAM;
    int degree = operation.matrixDegree();
    int shareFactors = gram ? 2 : degree - 1;
    double alongRows = operation == Operation.TIMES ? 1 : rows;
    double alongColumns = gram || operation.takesRows() ? 1 : columns;
    Decoding decoding = new Decoding(x, degree);
    int weightBits = gram || x.noise().exactRoots() ? decoding.weightBits() : 0;
    ShareEncoding operand = decoding.vectors(secretBits, gridBits);
    int operandBits = gram ? weightBits : gridBits + weightBits;
    // A complex dot product of length n is off by at most √2·(n + 2) roundoffs (Higham, §3.6).
    double noiseError =
        x.wide()
            ? decoding.gridError(shareFactors, operandBits)
            : decoding.floatError(1.5 * (alongRows + alongColumns + 4));
    double rounding =
        shareFactors * secretError(x) + (gram ? 0 : Math.scalb(0.5, -secretBits)) + 0x1p-51;
    double errorBound = noiseError + rounding + (x.wide() ? 0 : 0x1p-48);
    double terms = alongRows * alongColumns;
    int resultBits = shareFactors * x.gridBits() + operandBits;
    int limbs = x.wide() ? limbsFor(resultBits, terms, errorBound) : 1;
    return new OperationPlan(
        operation,
        degree,
        x,
        operand,
        weightBits,
        resultBits,
        limbs,
        terms,
        noiseError,
        errorBound);
  }

  /** Algorithm 1, for coefficients whose magnitudes sum to between 1/2 and 1. */
  public static OperationPlan polynomial(ShareEncoding x, int degree) {
    Decoding decoding = new Decoding(x, degree);
    int weightBits = decoding.weightBits();
    double noiseError =
        x.wide() ? decoding.gridError(degree, weightBits) : decoding.floatError(4.0 * degree + 2);
    // The master's own check is off by up to plainError, which a wrong answer could hide behind.
    double rounding =
        degree * secretError(x)
            + (degree + 1) * Math.scalb(1.0, -COEFFICIENT_BITS)
            + 0x1p-51
            + 2 * plainError(degree);
    double errorBound = noiseError + rounding;
    int resultBits = degree * x.gridBits() + weightBits + COEFFICIENT_BITS;
    int limbs = x.wide() ? limbsFor(resultBits, 1, errorBound) : 1;
    return new OperationPlan(
        Operation.POLYNOMIAL,
        degree,
        x,
        x,
        weightBits,
        resultBits,
        limbs,
        1,
        noiseError,
        errorBound);
  }

  /** The error of Horner's rule in doubles, on a value and coefficients that were each rounded. */
  public static double plainError(int degree) {
    return (3 * degree + 2) * UNIT_ROUNDOFF;
  }

  /** A value is scaled in doubles and then put on the secrets' grid. */
  private static double secretError(ShareEncoding x) {
    return Math.scalb(0.5, -x.secretBits()) + UNIT_ROUNDOFF;
  }

  private static int limbsFor(int fractionBits, double terms, double errorBound) {
    return Limbs.forBits(fractionBits + log2(terms * (1 + Math.min(errorBound, 1))) + 1.001);
  }

  /** Decoding a degree from the worst set of D·t + 1 parties. */
  private record Decoding(ShareEncoding x, int degree) {
    int needed() {
      return degree * x.noise().colluders() + 1;
    }

    /** A weight is Π(1 − ω_i/ω_j)/N over the parties left out, and each factor is at most 2. */
    double largestWeight() {
      int points = x.noise().points();
      return Math.scalb(1.0, points - needed()) / points;
    }

    double log2Reach() {
      return log2(x.noise().reach() * x.layers());
    }

    /** For a weight that multiplies the whole result, noise and all. */
    int weightBits() {
      return x.noise().exactRoots() ? EXACT_WEIGHT_BITS : (int) (degree * log2Reach()) + 64;
    }

    ShareEncoding vectors(int secretBits, int gridBits) {
      Noise noise = x.noise();
      double growth = noise.exactRoots() ? 1 << EXACT_WEIGHT_BITS : Math.max(1, largestWeight());
      int limbs = Limbs.forBits(gridBits + ShareEncoding.headroom(noise, growth));
      return new ShareEncoding(noise, x.wide(), secretBits, gridBits, limbs, x.guardLimbs(), 1);
    }

    /**
     * Theorem 1 on a grid. Each share and each operand is rounded once, and that error meets the
     * other factors at their largest. The reach has room for the products of errors.
     */
    double gridError(int shareFactors, int operandBits) {
      if (x.noise().exactRoots()) {
        return 0;
      }
      double others =
          (shareFactors - 1) * log2Reach() + (degree - shareFactors) * log2(x.noise().reach());
      double fromShares =
          largestWeight() * shareFactors * x.layers() * Math.pow(2, others - x.gridBits());
      double fromOperand = Math.pow(2, shareFactors * log2Reach() - operandBits);
      return needed() * ROUNDING * (fromShares + fromOperand);
    }

    /**
     * Theorem 1 with every rounding counted: those of the node's arithmetic, two for each factor's
     * conversion to doubles, and one for each answer that is added.
     */
    double floatError(double roundings) {
      double all = roundings + 2.1 * degree + needed() + 2;
      double largest = needed() * largestWeight() * Math.pow(x.noise().reach(), degree);
      return 1.01 * all * UNIT_ROUNDOFF * largest;
    }
  }
}
