package phasor.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import phasor.plan.OperationPlan;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.Profile.Arithmetic;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.share.Block;
import phasor.share.Evaluation;
import phasor.share.Evaluator;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** What the checks catch of a party that lies with a plan, and whom they name. */
class CheckStrengthTest {
  private static final int ROWS = 6;
  private static final int COLUMNS = 3;
  private static final Profile TWO_COLLUDERS =
      new Profile(2, 1e-15, null, 10, 1e-12, Arithmetic.WIDE);
  private static final Profile DOUBLES = new Profile(1, null, 3.0, 10, 1e-8, Arithmetic.FLOAT64);
  private static final SimpleMatrix X =
      new SimpleMatrix(ROWS, COLUMNS, true, new Random(1).doubles(ROWS * COLUMNS, -1, 1).toArray());

  static List<Profile> arithmetics() {
    return List.of(Profile.DEFAULT, TWO_COLLUDERS, DOUBLES);
  }

  @ParameterizedTest
  @MethodSource("arithmetics")
  void theLowestBitOfAPolynomialsAnswerIsCaughtWhateverTheSecret(Profile profile) {
    OperationPlan plan = Planner.polynomial(profile, 5, 2);
    Simulation honest = Simulation.honest(plan.shares().noise().points());
    Simulation lying =
        new Simulation(honest.order(), (point, z) -> point == 1 ? lowestBitChanged(z) : z);
    double[] square = {0, 0, 1};
    for (double secret : new double[] {0, 1e-9, 0.5, 1}) {
      double[] values = {secret};
      assertThat(honest.polynomial(plan, square, 1, values)[0])
          .isCloseTo(secret * secret, Offset.offset(profile.tolerance()));
      assertThatThrownBy(() -> lying.polynomial(plan, square, 1, values))
          .hasMessageContaining("failed their check");
    }
  }

  /**
   * The errors cancel in the check when two entries of its vector are alike, which is the liar's
   * best plan. By Hoeffding's inequality a true bound fails this with odds under 1e-9.
   */
  @ParameterizedTest
  @CsvSource({
    "TIMES, 1, 0.5",
    "TIMES, 64, 0.008",
    "TRANSPOSE_TIMES, 1, 0.5",
    "TRANSPOSE_TIMES, 64, 0.008",
    "GRAM, 1024, 0.125",
    "WEIGHTED_GRAM, 1024, 0.125"
  })
  void errorsInSeveralEntriesPassNoMoreOftenThanStated(
      Operation operation, int timesTheThreshold, double chance) {
    int tries = 400;
    for (Profile profile : List.of(TWO_COLLUDERS, DOUBLES)) {
      assertThat(passes(profile, operation, timesTheThreshold, tries))
          .isLessThanOrEqualTo((int) (tries * (chance + 0.17)));
    }
  }

  /** The control: the same lies do pass when they are small, so the count above can rise. */
  @Test
  void errorsFarBelowTheThresholdPass() {
    assertThat(passes(TWO_COLLUDERS, Operation.TIMES, 1e-4, 20)).isEqualTo(20);
  }

  @Test
  void withExactRootsErrorsInSeveralEntriesAreCaught() {
    assertThat(passes(Profile.DEFAULT, Operation.TIMES, 1e-4, 400)).isZero();
    assertThat(passes(Profile.DEFAULT, Operation.WEIGHTED_GRAM, 1e-4, 100)).isZero();
  }

  @Test
  void aTestOfTheSharesCatchesAnErrorInTheirTopBit() {
    ShareEncoding encoding = encoding(Profile.DEFAULT);
    WideMatrix secrets = secrets(encoding);
    for (int attempt = 0; attempt < 40; attempt++) {
      Map<Integer, Share> shares = deal(encoding, secrets);
      tested(encoding, secrets, shares).testShares();
      add(shares.get(1), 0, BigInteger.ONE.shiftLeft(103));
      assertThatThrownBy(tested(encoding, secrets, shares)::testShares)
          .isInstanceOf(NoSuchElementException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 4, 0", "1, 4, 103", "1, 3, 8", "2, 5, 8", "2, 5, 155", "2, 7, 8", "3, 7, 10"})
  void aChangedShareIsNamedAndNoOther(int colluders, int parties, int bit) {
    Profile profile = new Profile(colluders, 1e-15, null, 10, 1e-12, Arithmetic.WIDE);
    ShareEncoding encoding =
        Planner.encoding(profile, parties, ROWS, COLUMNS, Workload.of(0, Operation.TIMES), true);
    WideMatrix secrets = secrets(encoding);
    Interpolation interpolation = new Interpolation(encoding);
    for (int liar = 0; liar < parties; liar++) {
      Map<Integer, Share> shares = deal(encoding, secrets);
      assertThat(interpolation.changedShares(secrets, shares)).isEmpty();
      add(shares.get(liar), 4, BigInteger.ONE.shiftLeft(bit));
      assertThat(interpolation.changedShares(secrets, shares)).containsExactly(liar);
    }
  }

  @Test
  void twoLiarsWhoAgreeWithEachOtherCannotHaveAnHonestPartyNamed() {
    ShareEncoding encoding = encoding(TWO_COLLUDERS);
    WideMatrix secrets = secrets(encoding);
    Map<Integer, Share> shares = deal(encoding, secrets);
    Map<Integer, Share> otherPolynomial = deal(encoding, secrets);
    shares.put(0, otherPolynomial.get(0));
    shares.put(1, otherPolynomial.get(1));
    Interpolation interpolation = new Interpolation(encoding);
    assertThat(interpolation.changedShares(secrets, shares)).containsExactly(0, 1);
    shares.remove(4);
    assertThat(interpolation.changedShares(secrets, shares))
        .as("too few are left to tell")
        .isEmpty();
  }

  /** How many of so many lies pass, each against new check vectors. */
  private static int passes(
      Profile profile, Operation operation, double timesTheThreshold, int tries) {
    Workload work =
        Workload.of(0, Operation.TIMES, Operation.TRANSPOSE_TIMES, Operation.GRAM)
            .plus(Workload.of(0, operation));
    ShareEncoding encoding =
        Planner.encoding(
            profile, work.degree() * profile.colluders() + 2, ROWS, COLUMNS, work, false);
    OperationPlan plan = OperationPlan.of(encoding, operation, ROWS, COLUMNS, profile.tolerance());
    // For a Gram matrix the error is (e₁ − e₂)(e₁ − e₂)ᵀ, which is symmetric.
    int[] signs = operation.givesGram() ? new int[] {1, -1, 0, -1, 1} : new int[] {1, -1};
    int passed = 0;
    for (int attempt = 0; attempt < tries; attempt++) {
      boolean[] lying = {false};
      PrivateMatrix x =
          new Simulation(
                  Simulation.honest(encoding.noise().points()).order(),
                  (point, z) -> {
                    double size =
                        timesTheThreshold * 16 * plan.errorBound() * plan.terms() * z.size();
                    for (int i = 0; lying[0] && point == 1 && i < signs.length; i++) {
                      if (z instanceof WideMatrix) {
                        add(
                            z,
                            i,
                            new BigDecimal(Math.scalb(signs[i] * size, plan.resultBits()))
                                .toBigInteger());
                      } else {
                        z.data()[i] += signs[i] * size;
                      }
                    }
                    return z;
                  })
              .share(encoding, profile.tolerance(), X);
      x.transposeTimes(SimpleMatrix.ones(ROWS, 1));
      lying[0] = true;
      Throwable caught =
          catchThrowable(
              () -> {
                switch (operation) {
                  case TIMES -> x.times(SimpleMatrix.ones(COLUMNS, 1));
                  case TRANSPOSE_TIMES -> x.transposeTimes(SimpleMatrix.ones(ROWS, 1));
                  case WEIGHTED_GRAM -> x.weightedGram(new double[] {1, 2, 3, 4, 5, 6});
                  default -> x.gram();
                }
              });
      if (caught == null) {
        passed++;
      } else {
        assertThat(caught).hasMessageContaining("failed their check");
      }
    }
    return passed;
  }

  private static ShareEncoding encoding(Profile profile) {
    return Planner.encoding(
        profile, profile.colluders() + 3, ROWS, COLUMNS, Workload.of(0, Operation.TIMES), true);
  }

  private static WideMatrix secrets(ShareEncoding encoding) {
    return new Dealer(encoding).secrets(ROWS, COLUMNS, X.copy().getDDRM().data);
  }

  private static Map<Integer, Share> deal(ShareEncoding encoding, WideMatrix secrets) {
    List<Integer> points = Simulation.honest(encoding.noise().points()).order();
    List<Share> shares = new Dealer(encoding).shares(secrets, NoiseKey.fresh(), 0, points);
    Map<Integer, Share> byPoint = new TreeMap<>();
    points.forEach(point -> byPoint.put(point, shares.get(point)));
    return byPoint;
  }

  /** A matrix on the first three of these shares, whose failed check throws. */
  private static PrivateMatrix tested(
      ShareEncoding encoding, WideMatrix secrets, Map<Integer, Share> shares) {
    NoiseKey key = NoiseKey.fresh();
    LeftCheckVector left =
        new LeftCheckVector(
            key, LeftCheckVector.part(LeftCheckVector.vector(key, ROWS), 0, secrets));
    RoundRunner runner =
        new RoundRunner() {
          @Override
          public <T> T run(Round<T> round) {
            List<Evaluation> requests = round.requests(List.of(0, 1, 2));
            List<Share> answers =
                IntStream.range(0, 3)
                    .mapToObj(
                        i ->
                            Evaluator.evaluate(
                                requests.get(i), n -> Block.of(shares.get(i)), Long.MAX_VALUE))
                    .toList();
            return round.decode(requests, answers).orElseThrow();
          }
        };
    Evaluation.Source source = new Evaluation.Stored(UUID.randomUUID(), List.of(0));
    return new PrivateMatrix(
        new PrivateMatrix.Handle(source, encoding, ROWS, COLUMNS, left, false),
        0,
        new RightCheckVector(),
        runner);
  }

  private static Share lowestBitChanged(Share answer) {
    if (answer instanceof WideMatrix) {
      add(answer, 0, BigInteger.ONE);
    } else {
      answer.data()[0] = Math.nextUp(answer.data()[0]);
    }
    return answer;
  }

  private static void add(Share share, int entry, BigInteger error) {
    WideMatrix wide = (WideMatrix) share;
    int row = entry / wide.columns();
    int column = entry % wide.columns();
    wide.set(row, column, wide.real(row, column).add(error), wide.imaginary(row, column));
  }
}
