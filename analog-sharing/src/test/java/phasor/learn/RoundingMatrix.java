package phasor.learn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.ColumnScale;
import phasor.matrix.PlainMatrix;
import phasor.matrix.SharedMatrix;
import phasor.share.Operation;

/** Errs as shares do, and records each round. */
final class RoundingMatrix implements SharedMatrix {
  record Round(Operation operation, int vectors, long entries, boolean zero) {}

  final List<Round> rounds = new ArrayList<>();
  boolean refusesDegreeThree;
  private final List<ColumnScale> scales;
  private final PlainMatrix z;
  private final int bits;
  private final double jitter;
  private final Random random = new Random(1);

  private RoundingMatrix(SimpleMatrix x, int bits, double jitter) {
    this.bits = bits;
    this.jitter = jitter;
    scales = Features.scalesOf(x);
    z = new PlainMatrix(x.elementOp((int i, int j, double v) -> round(scales.get(j).scaled(v), 0)));
  }

  /** Like wide shares at their coarsest: the table and each vector are rounded to 40 bits. */
  static RoundingMatrix wide(SimpleMatrix x) {
    return new RoundingMatrix(x, 40, 0);
  }

  /** Like float64 shares: each result has a fresh error, up to this part of its largest size. */
  static RoundingMatrix noisy(SimpleMatrix x, double error) {
    return new RoundingMatrix(x, 52, error);
  }

  Features features() {
    return new Features(this, scales, Math.max(jitter, Math.scalb(1.0, -bits)));
  }

  long entriesSent() {
    return rounds.stream().mapToLong(Round::entries).sum();
  }

  @Override
  public int rows() {
    return z.rows();
  }

  @Override
  public int columns() {
    return z.columns();
  }

  @Override
  public SimpleMatrix times(SimpleMatrix b) {
    return apply(Operation.TIMES, b, z::times);
  }

  @Override
  public SimpleMatrix transposeTimes(SimpleMatrix b) {
    return apply(Operation.TRANSPOSE_TIMES, b, z::transposeTimes);
  }

  @Override
  public SimpleMatrix gramTimes(SimpleMatrix b) {
    return apply(Operation.GRAM_TIMES, b, z::gramTimes);
  }

  @Override
  public SimpleMatrix gram() {
    rounds.add(new Round(Operation.GRAM, 1, 1, false));
    return z.gram().elementOp((int i, int j, double v) -> v + error() * rows());
  }

  @Override
  public Optional<SimpleMatrix> weightedGram(double[] d) {
    rounds.add(new Round(Operation.WEIGHTED_GRAM, 1, d.length, false));
    int exponent = ColumnScale.exponentAbove(new SimpleMatrix(d).elementMaxAbs());
    return refusesDegreeThree
        ? Optional.empty()
        : z.weightedGram(Arrays.stream(d).map(v -> round(v, exponent)).toArray());
  }

  long count(Operation operation) {
    return rounds.stream().filter(round -> round.operation() == operation).count();
  }

  private SimpleMatrix apply(Operation operation, SimpleMatrix b, UnaryOperator<SimpleMatrix> f) {
    rounds.add(new Round(operation, b.getNumCols(), b.getNumElements(), b.elementMaxAbs() == 0));
    int[] exponents = new int[b.getNumCols()];
    for (int k = 0; k < exponents.length; k++) {
      exponents[k] = ColumnScale.exponentAbove(b.getColumn(k).elementMaxAbs());
    }
    return f.apply(b.elementOp((int i, int k, double v) -> round(v, exponents[k])))
        .elementOp(
            (int i, int k, double v) -> v + Math.scalb(error() * b.getNumRows(), exponents[k]));
  }

  private double round(double value, int exponent) {
    return Math.scalb(Math.rint(Math.scalb(value, bits - exponent)), exponent - bits);
  }

  private double error() {
    return jitter == 0 ? 0 : jitter * (2 * random.nextDouble() - 1);
  }
}
