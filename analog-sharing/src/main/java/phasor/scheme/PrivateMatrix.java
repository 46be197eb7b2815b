package phasor.scheme;

import static phasor.scheme.MatrixRound.Purpose.CHECK_IMAGE;
import static phasor.scheme.MatrixRound.Purpose.RESULT;
import static phasor.scheme.MatrixRound.Purpose.SHARE_TEST;
import static phasor.share.Operation.GRAM;
import static phasor.share.Operation.GRAM_TIMES;
import static phasor.share.Operation.TIMES;
import static phasor.share.Operation.TRANSPOSE_TIMES;
import static phasor.share.Operation.WEIGHTED_GRAM;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.matrix.ColumnScale;
import phasor.matrix.SharedMatrix;
import phasor.plan.OperationPlan;
import phasor.plan.Refusal;
import phasor.plan.ShareEncoding;
import phasor.scheme.MatrixRound.Purpose;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** A matrix that the parties hold as shares. Every result is checked before it is returned. */
public final class PrivateMatrix implements SharedMatrix {
  /** The most entries in one round's operand or result. More vectors take more rounds. */
  private static final int MOST_ENTRIES = 1 << 20;

  /**
   * What the master knows of a shared matrix.
   *
   * @param halfDealt whether the parties hold only X ± A and A of their {@link FourPartyShares}
   */
  public record Handle(
      Evaluation.Source source,
      ShareEncoding encoding,
      int rows,
      int columns,
      LeftCheckVector leftCheck,
      boolean halfDealt) {}

  private final Handle x;
  private final double tolerance;
  private final RightCheckVector rightCheck;
  private final RoundRunner parties;
  private final BoundedVectors v;
  private final BoundedVectors vImage;
  private final BoundedVectors u;
  private final WaitingMasks masks = new WaitingMasks();
  private final Map<Operation, OperationPlan> plans = new EnumMap<>(Operation.class);
  private final Map<Operation, Dealer> dealers = new EnumMap<>(Operation.class);

  public PrivateMatrix(
      Handle x, double tolerance, RightCheckVector rightCheck, RoundRunner parties) {
    this.x = x;
    this.tolerance = tolerance;
    this.rightCheck = rightCheck;
    this.parties = parties;
    LeftCheckVector leftCheck = x.leftCheck();
    v =
        BoundedVectors.ofSecrets(
            LeftCheckVector.vector(leftCheck.key(), x.rows()), LeftCheckVector.BITS);
    u =
        BoundedVectors.ofSecrets(
            LeftCheckVector.vector(rightCheck.key, x.columns()), LeftCheckVector.BITS);
    int bits = LeftCheckVector.BITS + x.encoding().secretBits();
    vImage = new BoundedVectors(leftCheck.image(), bits, x.rows(), 0);
  }

  @Override
  public int rows() {
    return x.rows();
  }

  @Override
  public int columns() {
    return x.columns();
  }

  @Override
  public SimpleMatrix times(SimpleMatrix b) {
    return apply(TIMES, b, columns(), rows(), w -> checkedTimes(w, RESULT));
  }

  /** Checked by u·(Xᵀr) = (Xu)·r. */
  @Override
  public SimpleMatrix transposeTimes(SimpleMatrix b) {
    BoundedVectors xu = image();
    return apply(
        TRANSPOSE_TIMES,
        b,
        rows(),
        columns(),
        r -> ask(TRANSPOSE_TIMES, r, RESULT, g -> g.dot(u).agreesWith(r.dot(xu))));
  }

  /** Checked by u·(XᵀXw) = (XᵀXu)·w. */
  @Override
  public SimpleMatrix gramTimes(SimpleMatrix b) {
    BoundedVectors gu = gramImage();
    return apply(
        GRAM_TIMES,
        b,
        columns(),
        columns(),
        w -> ask(GRAM_TIMES, w, RESULT, h -> h.dot(u).agreesWith(w.dot(gu))));
  }

  /** Checked by uᵀ(XᵀX)u = ‖Xu‖², which is blind only to errors that break the symmetry. */
  @Override
  public SimpleMatrix gram() {
    BoundedVectors xu = image();
    OperationPlan plan = plan(GRAM);
    Predicate<BoundedVectors> check = g -> isSymmetricWith(g, xu.dot(xu));
    MatrixRound whole =
        new MatrixRound(plan, x.source(), 0, set -> weights(plan, set), check, RESULT);
    BoundedVectors gram = parties.run(cheapest(whole, null));
    return SimpleMatrix.wrap(DMatrixRMaj.wrap(columns(), columns(), gram.doubles()));
  }

  /** Checked like {@link #gram}, by uᵀ(XᵀDX)u = Σ d_i·(Xu)_i². */
  @Override
  public Optional<SimpleMatrix> weightedGram(double[] d) {
    if (d.length != rows()) {
      throw new IllegalArgumentException("There must be a weight for each row.");
    }
    int exponent = exponentOf(d, 0, 1, rows());
    double[] scaled = new double[rows()];
    copyScaled(d, 0, 1, scaled, 0, 1, rows(), -exponent);
    BoundedVectors weights = secrets(WEIGHTED_GRAM, 1, scaled);
    BoundedVectors form = image().weightedSquares(weights);
    return parties
        .tryRun(round(WEIGHTED_GRAM, weights, RESULT, h -> isSymmetricWith(h, form)))
        .map(
            h -> {
              DMatrixRMaj result = new DMatrixRMaj(columns(), columns());
              copyScaled(h.doubles(), 0, 1, result.data, 0, 1, result.data.length, exponent);
              return SimpleMatrix.wrap(result);
            });
  }

  /** Whether a matrix M is symmetric, and uᵀMu is as given. */
  private boolean isSymmetricWith(BoundedVectors matrix, BoundedVectors form) {
    return matrix.value().equals(matrix.value().transposed())
        && matrix.dot(u).dot(u).agreesWith(form);
  }

  /** Has the parties multiply their whole shares by a random vector, and checks the product. */
  public void testShares() {
    // The vector need only be unknown to the parties. It says nothing of the data.
    checkedTimes(secrets(TIMES, 1, u.doubles()), SHARE_TEST);
  }

  /** Checked by v·(Xw) = (Xᵀv)·w. */
  private BoundedVectors checkedTimes(BoundedVectors w, Purpose purpose) {
    return ask(TIMES, w, purpose, y -> y.dot(v).agreesWith(w.dot(vImage)));
  }

  private BoundedVectors image() {
    BoundedVectors image = rightCheck.image;
    if (image == null) {
      image = checkedTimes(secrets(TIMES, 1, u.doubles()), CHECK_IMAGE);
      rightCheck.image = image;
    }
    return image;
  }

  private BoundedVectors gramImage() {
    BoundedVectors image = rightCheck.gramImage;
    if (image == null) {
      BoundedVectors squaredNorm = image().dot(image());
      BoundedVectors operand = secrets(GRAM_TIMES, 1, u.doubles());
      image = ask(GRAM_TIMES, operand, CHECK_IMAGE, g -> g.dot(u).agreesWith(squaredNorm));
      rightCheck.gramImage = image;
    }
    return image;
  }

  private BoundedVectors ask(
      Operation operation,
      BoundedVectors vectors,
      Purpose purpose,
      Predicate<BoundedVectors> check) {
    return parties.run(round(operation, vectors, purpose, check));
  }

  private Round<BoundedVectors> round(
      Operation operation,
      BoundedVectors vectors,
      Purpose purpose,
      Predicate<BoundedVectors> check) {
    WideMatrix secrets = vectors.value();
    Function<List<Integer>, List<Share>> operands =
        set -> dealer(operation).weightedShares(secrets, set);
    return cheapest(
        new MatrixRound(plan(operation), x.source(), secrets.size(), operands, check, purpose),
        secrets);
  }

  /** A half round in place of a whole one, where that can be done. */
  private Round<BoundedVectors> cheapest(MatrixRound whole, @Nullable WideMatrix secrets) {
    boolean halves =
        FourPartyShares.describe(x.encoding())
            && whole.plan().degree() == 2
            && whole.purpose() != SHARE_TEST;
    if (halves && (x.halfDealt() || parties.takesHalfRounds())) {
      return new HalfRound(whole, x, secrets, masks);
    }
    if (x.halfDealt()) {
      throw new WholeSharesNeededException();
    }
    return whole;
  }

  /** Scales each column of b by a power of two into [-1, 1], and its result back. */
  private SimpleMatrix apply(
      Operation operation,
      SimpleMatrix b,
      int in,
      int out,
      Function<BoundedVectors, BoundedVectors> round) {
    if (b.getNumRows() != in) {
      throw new IllegalArgumentException(
          "The operand has " + b.getNumRows() + " rows, and needs " + in + ".");
    }
    int vectors = b.getNumCols();
    double[] operand = b.getDDRM().data;
    DMatrixRMaj result = new DMatrixRMaj(out, vectors);
    int batch = Math.max(1, MOST_ENTRIES / Math.max(in, out));
    for (int first = 0; first < vectors; first += batch) {
      int count = Math.min(batch, vectors - first);
      double[] scaled = new double[count * in];
      int[] exponents = new int[count];
      for (int k = 0; k < count; k++) {
        exponents[k] = exponentOf(operand, first + k, vectors, in);
        copyScaled(operand, first + k, vectors, scaled, k * in, 1, in, -exponents[k]);
      }
      double[] decoded = round.apply(secrets(operation, count, scaled)).doubles();
      for (int k = 0; k < count; k++) {
        copyScaled(decoded, k * out, 1, result.data, first + k, vectors, out, exponents[k]);
      }
    }
    return SimpleMatrix.wrap(result);
  }

  private static int exponentOf(double[] matrix, int column, int columns, int rows) {
    double largest = 0;
    for (int i = 0; i < rows; i++) {
      largest = Math.max(largest, Math.abs(matrix[i * columns + column]));
    }
    if (!Double.isFinite(largest)) {
      throw new Refusal("A value went beyond the range of a double. Rescale the data.");
    }
    return ColumnScale.exponentAbove(largest);
  }

  private static void copyScaled(
      double[] from, int at, int step, double[] to, int toAt, int toStep, int count, int exponent) {
    // In two halves, since 2^exponent itself may not be a double.
    double first = Math.scalb(1.0, exponent / 2);
    double second = Math.scalb(1.0, exponent - exponent / 2);
    for (int i = 0; i < count; i++) {
      to[toAt + i * toStep] = from[at + i * step] * first * second;
    }
  }

  private BoundedVectors secrets(Operation operation, int vectors, double[] values) {
    WideMatrix secrets = dealer(operation).secrets(vectors, values.length / vectors, values);
    return BoundedVectors.ofSecrets(secrets, plan(operation).operand().secretBits());
  }

  /** A Gram matrix has no vector to fold the decoding weights into, so they go alone. */
  private static List<Share> weights(OperationPlan plan, List<Integer> set) {
    int bits = plan.shares().wide() ? plan.weightBits() : 2 * Double.SIZE;
    return new Roots(plan.shares().noise().points(), bits)
        .decodingWeights(set).stream()
            .map(weight -> Complex.row(List.of(weight.rounded(bits))))
            .<Share>map(weight -> plan.shares().wide() ? weight : weight.toDoubles(-bits))
            .toList();
  }

  private OperationPlan plan(Operation operation) {
    return plans.computeIfAbsent(
        operation, o -> OperationPlan.of(x.encoding(), o, rows(), columns(), tolerance));
  }

  private Dealer dealer(Operation operation) {
    return dealers.computeIfAbsent(operation, o -> new Dealer(plan(o).operand()));
  }
}
