package phasor.scheme;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import phasor.noise.NoiseSeed;
import phasor.plan.Noise;
import phasor.plan.OperationPlan;
import phasor.plan.ShareEncoding;
import phasor.scheme.WaitingMasks.Mask;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.SharePart;
import phasor.share.WideMatrix;

/**
 * A round of degree 2 on {@link FourPartyShares}, in which each party works on one real matrix. Two
 * <em>holders</em> have X + A and X − A, and a <em>helper</em> has A, or all the same with B. With
 * a fresh mask a, drawn like one part of the complex noise,
 *
 * <pre>4·Xw = (X + A)·2(w + a) + (X − A)·2(w − a) − A·4a</pre>
 *
 * and likewise for Xᵀr, and for XᵀX, which needs no mask. The factor 4 is that of a whole round, so
 * the answers are decoded and checked alike. An instance serves one thread.
 */
final class HalfRound implements Round<BoundedVectors> {
  private final MatrixRound whole;
  private final PrivateMatrix.Handle x;
  private final Operation operation;
  private final @Nullable WideMatrix w;
  private final WaitingMasks masks;

  // What the last attempt did: whom it asked, and the mask or masks that it used.
  private List<Integer> recipients = List.of();
  private @Nullable Mask waited;
  private @Nullable WideMatrix drawn;

  /** {@code w} holds the secret vectors, and is null for a Gram matrix. */
  HalfRound(MatrixRound whole, PrivateMatrix.Handle x, @Nullable WideMatrix w, WaitingMasks masks) {
    this.whole = whole;
    this.x = x;
    this.operation = whole.plan().operation();
    this.w = w;
    this.masks = masks;
  }

  @Override
  public List<Evaluation> requests(List<Integer> points) {
    List<Integer> holders = FourPartyShares.holdersAmong(points);
    if (x.halfDealt() && !holders.equals(FourPartyShares.HOLDERS_OF_A)) {
      throw new WholeSharesNeededException();
    }
    int helper =
        points.stream().filter(point -> !holders.contains(point)).findFirst().orElseThrow();
    recipients = List.of(holders.get(0), holders.get(1), helper);
    if (w == null) {
      return List.of(toHolder(constant(2)), toHolder(constant(2)), toHelper(constant(-4)));
    }
    // A retry takes another mask: two vectors under one would reveal their difference.
    waited = masks.take(operation, w.rows(), points);
    drawn = null;
    if (waited != null) {
      recipients = holders;
      return masked(w, waited.a(), holders);
    }
    WideMatrix a =
        draw(
            masks.nextBatch(operation, w.rows(), Math.max(x.rows(), x.columns())) * w.rows(),
            w.columns());
    drawn = a;
    List<Evaluation> requests = new ArrayList<>(masked(w, a.rowRange(0, w.rows()), holders));
    requests.add(toHelper(combination(-4 * FourPartyShares.imaginarySign(helper), a, 0, w)));
    return requests;
  }

  @Override
  public Optional<BoundedVectors> decode(List<Evaluation> requests, List<Share> answers) {
    if (waited != null) {
      return whole.decode(requests, List.of(answers.get(0), answers.get(1), waited.product()));
    }
    if (w == null || drawn == null) {
      return whole.decode(requests, answers);
    }
    int vectors = w.rows();
    WideMatrix products = (WideMatrix) answers.get(2);
    for (int row = vectors; row < drawn.rows(); row += vectors) {
      masks.add(operation, new Mask(drawn.rowRange(row, vectors), products.rowRange(row, vectors)));
    }
    return whole.decode(
        requests, List.of(answers.get(0), answers.get(1), products.rowRange(0, vectors)));
  }

  /** 2(w ± a), for the holder of X ± A. */
  private List<Evaluation> masked(WideMatrix vectors, WideMatrix a, List<Integer> holders) {
    return holders.stream()
        .map(point -> toHolder(combination(2 * FourPartyShares.realSign(point), a, 2, vectors)))
        .toList();
  }

  private WideMatrix draw(int rows, int columns) {
    ShareEncoding operand = whole.plan().operand();
    Noise noise = operand.noise();
    WideMatrix a = new WideMatrix(rows, columns, operand.limbs(), false);
    new NoiseSeed(
            NoiseKey.fresh().exposeSecret(),
            0,
            noise.partDeviation(),
            noise.truncation(),
            operand.gridBits(),
            false)
        .expand(a.size(), a.limbs(), a.data(), 0);
    return a;
  }

  private static WideMatrix combination(
      int factor, WideMatrix a, int secretFactor, WideMatrix secrets) {
    WideMatrix sum = new WideMatrix(a.rows(), a.columns(), a.limbs(), false);
    sum.setCombination(factor, a, secretFactor, secrets.data(), 0);
    return sum;
  }

  private static WideMatrix constant(int value) {
    return new WideMatrix(1, 1, 1, false, new double[] {value});
  }

  private Evaluation toHolder(WideMatrix operand) {
    return request(operand, SharePart.REAL);
  }

  /** Until the whole shares are dealt, a helper's blocks are the noise alone, as a real matrix. */
  private Evaluation toHelper(WideMatrix operand) {
    return request(operand, x.halfDealt() ? SharePart.REAL : SharePart.IMAGINARY);
  }

  private Evaluation request(WideMatrix operand, SharePart part) {
    return new Evaluation(operation, x.source(), operand, whole.plan().resultLimbs(), false, part);
  }

  @Override
  public List<Integer> recipients(List<Integer> points) {
    return recipients;
  }

  @Override
  public OptionalInt askedAhead() {
    return w != null && drawn != null && drawn.rows() > w.rows()
        ? OptionalInt.of(recipients.get(2))
        : OptionalInt.empty();
  }

  @Override
  public OperationPlan plan() {
    return whole.plan();
  }

  @Override
  public long freshEntries() {
    return whole.freshEntries();
  }
}
