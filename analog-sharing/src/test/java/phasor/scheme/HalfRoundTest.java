package phasor.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.plan.Planner;
import phasor.plan.Profile;
import phasor.plan.ShareEncoding;
import phasor.plan.Workload;
import phasor.share.Block;
import phasor.share.Evaluation;
import phasor.share.Evaluator;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.SharePart;
import phasor.share.WideMatrix;
import phasor.wire.Frames;

/** Half rounds give the bits of whole ones, on the shares of either dealer. */
class HalfRoundTest {
  private static final int ROWS = 70;
  private static final int COLUMNS = 9;
  private static final List<Integer> ALL = List.of(0, 1, 2, 3);
  private static final NoiseKey KEY = NoiseKey.restore(new byte[32]);
  private static final ShareEncoding ENCODING =
      Planner.encoding(
          Profile.DEFAULT, 4, ROWS, COLUMNS, Workload.of(0, Operation.GRAM_TIMES), false);

  private final Random random = new Random(1);
  private final SimpleMatrix x = random(ROWS, COLUMNS);
  private final WideMatrix secrets =
      new Dealer(ENCODING).secrets(ROWS, COLUMNS, x.copy().getDDRM().data);

  /** Every party in this process. It keeps what each was sent. */
  private static final class LocalParties implements RoundRunner {
    final List<Share> shares;
    final List<Map<Integer, Evaluation>> rounds = new ArrayList<>();
    List<Integer> points = List.of(0, 1, 2);
    boolean halfRounds = true;
    int attempts = 1;

    LocalParties(List<Share> shares) {
      this.shares = shares;
    }

    @Override
    public boolean takesHalfRounds() {
      return halfRounds;
    }

    @Override
    public <T> T run(Round<T> round) {
      List<Evaluation> requests = List.of();
      List<Share> answers = new ArrayList<>();
      for (int attempt = 0; attempt < attempts; attempt++) {
        requests = round.requests(round.plan().partiesNeeded() == 4 ? ALL : points);
        List<Integer> asked = round.recipients(round.plan().partiesNeeded() == 4 ? ALL : points);
        rounds.add(new TreeMap<>());
        answers.clear();
        for (int i = 0; i < asked.size(); i++) {
          Block block = Block.of(shares.get(asked.get(i)));
          rounds.get(rounds.size() - 1).put(asked.get(i), requests.get(i));
          answers.add(Evaluator.evaluate(requests.get(i), n -> block, Long.MAX_VALUE));
        }
      }
      return round.decode(requests, answers).orElseThrow();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1", "1, 2", "1, 3", "2, 0", "2, 1", "2, 2", "2, 3"})
  void anyThreePartiesGiveTheBitsOfAWholeRound(int dealer, int missing) {
    LocalParties half =
        new LocalParties(
            dealer == 1 ? new Dealer(ENCODING).shares(secrets, KEY, 0, ALL) : seeded());
    half.points = ALL.stream().filter(point -> point != missing).toList();
    assertSameBits(matrix(half, false));
    assertThat(half.rounds)
        .flatMap(Map::values)
        .noneMatch(request -> request.operand().complex() || request.part() == SharePart.WHOLE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void twoRealPartsAndASeedSufficeToStart(int helper) {
    LocalParties parties = new LocalParties(halfDealt());
    parties.points = Stream.of(0, 2, helper).sorted().toList();
    assertSameBits(matrix(parties, true));
  }

  @Test
  void degreeThreeOrALostHolderCallsForTheWholeSharesBeforeAnythingIsSent() {
    LocalParties parties = new LocalParties(halfDealt());
    PrivateMatrix matrix = matrix(parties, true);
    assertThatThrownBy(() -> matrix.gramTimes(random(COLUMNS, 1)))
        .isInstanceOf(WholeSharesNeededException.class);
    parties.rounds.clear();
    parties.points = List.of(1, 2, 3);
    assertThatThrownBy(() -> matrix.times(random(COLUMNS, 1)))
        .isInstanceOf(WholeSharesNeededException.class);
    assertThat(parties.rounds).isEmpty();
  }

  @Test
  void seededSharesAreThePapersAndServeDegreeThree() {
    List<Share> shares = seeded();
    Map<Integer, Share> byPoint = new TreeMap<>();
    ALL.forEach(point -> byPoint.put(point, shares.get(point)));
    assertThat(new Interpolation(ENCODING).changedShares(secrets, byPoint)).isEmpty();
    SimpleMatrix w = random(COLUMNS, 1);
    assertThat(
            matrix(new LocalParties(shares), false)
                .gramTimes(w)
                .isIdentical(x.transpose().mult(x).mult(w), 1e-10))
        .isTrue();
  }

  /** Stored sharings are dealt again from their keys, so these bytes must never change. */
  @Test
  void dealerVersionTwoIsPinned() throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    seeded().forEach(share -> digest.update(Frames.toBytes(share)));
    assertThat(HexFormat.of().formatHex(digest.digest()))
        .isEqualTo("c41a08ac88c9f97621e5884f8bcbacbc14ba964c2cacf45dc91b52783d48c419");
  }

  @Test
  void theHelperIsAskedInOneRoundOfEightOnceAJobIsUnderWay() {
    LocalParties parties = new LocalParties(seeded());
    PrivateMatrix matrix = matrix(parties, false);
    for (int round = 0; round < 31; round++) {
      matrix.times(random(COLUMNS, 1));
    }
    assertThat(parties.rounds)
        .filteredOn(round -> round.containsKey(1))
        .map(round -> round.get(1).operand().rows())
        .containsExactly(1, 2, 4, 8, 8, 8);
  }

  @Test
  void noPartyMeetsAMaskTwiceThroughRetriesAndChangesOfSet() {
    LocalParties parties = new LocalParties(seeded());
    PrivateMatrix matrix = matrix(parties, false);
    SimpleMatrix zero = new SimpleMatrix(COLUMNS, 1);
    for (int round = 0; round < 200; round++) {
      if (round % 5 == 0) {
        int missing = random.nextInt(4);
        parties.points = ALL.stream().filter(point -> point != missing).toList();
      }
      parties.attempts = 1 + random.nextInt(2);
      matrix.times(zero);
    }
    // With w = 0 a holder gets ±2a and the helper ±4a, so a mask shows as its odd part.
    for (int party : ALL) {
      List<BigInteger> masks =
          parties.rounds.stream()
              .filter(round -> round.containsKey(party))
              .map(round -> (WideMatrix) round.get(party).operand())
              .flatMap(
                  operand ->
                      IntStream.range(0, operand.rows())
                          .mapToObj(row -> operand.real(row, 0).abs()))
              .map(value -> value.shiftRight(value.getLowestSetBit()))
              .toList();
      assertThat(masks).hasSizeGreaterThan(100).doesNotHaveDuplicates();
    }
  }

  private void assertSameBits(PrivateMatrix half) {
    LocalParties parties =
        new LocalParties(new Dealer(ENCODING).shares(secrets, NoiseKey.fresh(), 0, ALL));
    parties.halfRounds = false;
    PrivateMatrix whole = matrix(parties, false);
    for (int vectors : new int[] {1, 1, 1, 1, 3, 3, 3, 1, 12}) {
      SimpleMatrix w = random(COLUMNS, vectors);
      SimpleMatrix r = random(ROWS, vectors);
      assertThat(half.times(w).toArray2()).isDeepEqualTo(whole.times(w).toArray2());
      assertThat(half.transposeTimes(r).toArray2())
          .isDeepEqualTo(whole.transposeTimes(r).toArray2());
    }
    assertThat(half.gram().toArray2()).isDeepEqualTo(whole.gram().toArray2());
    assertThat(half.gram().isIdentical(x.transpose().mult(x), 1e-10)).isTrue();
    assertThat(parties.rounds)
        .flatMap(Map::values)
        .allMatch(request -> request.part() == SharePart.WHOLE);
  }

  private PrivateMatrix matrix(LocalParties parties, boolean halfDealt) {
    NoiseKey key = NoiseKey.fresh();
    LeftCheckVector left =
        new LeftCheckVector(
            key, LeftCheckVector.part(LeftCheckVector.vector(key, ROWS), 0, secrets));
    Evaluation.Source source = new Evaluation.Stored(UUID.randomUUID(), List.of(0));
    return new PrivateMatrix(
        new PrivateMatrix.Handle(source, ENCODING, ROWS, COLUMNS, left, halfDealt),
        1e-12,
        new RightCheckVector(),
        parties);
  }

  private List<Share> seeded() {
    SeededDealer dealer = new SeededDealer(ENCODING, KEY);
    List<Share> shares =
        ALL.stream().<Share>map(point -> new WideMatrix(ROWS, COLUMNS, 2, true)).toList();
    int size = ROWS * COLUMNS;
    dealer.dealRealParts(
        secrets,
        5,
        ALL,
        (point, at, run) -> {
          for (int limb = 0; limb < 2; limb++) {
            System.arraycopy(
                run.data(),
                limb * run.size(),
                shares.get(point).data(),
                limb * size + at,
                run.size());
          }
        });
    ALL.forEach(
        point ->
            dealer.imaginaryPart(point, 5).expand(size, 2, shares.get(point).data(), 2 * size));
    return shares;
  }

  private List<Share> halfDealt() {
    List<Share> whole = seeded();
    int part = 2 * ROWS * COLUMNS;
    return ALL.stream()
        .<Share>map(
            point ->
                new WideMatrix(
                    ROWS,
                    COLUMNS,
                    2,
                    false,
                    Arrays.copyOfRange(
                        whole.get(point).data(), point % 2 * part, (point % 2 + 1) * part)))
        .toList();
  }

  private SimpleMatrix random(int rows, int columns) {
    return new SimpleMatrix(rows, columns, true, random.doubles(rows * columns, -1, 1).toArray());
  }
}
