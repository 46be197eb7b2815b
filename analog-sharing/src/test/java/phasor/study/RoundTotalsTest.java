package phasor.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import phasor.plan.Profile;
import phasor.share.Share;
import phasor.share.WideMatrix;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyLimits;
import phasor.study.total.RoundTotals;
import phasor.study.total.SumDealer;
import phasor.wire.Frames;

/** From owners' sums through shares and envelopes to totals. */
class RoundTotalsTest {
  private static final int COUNT = 7;
  private static final List<double[]> SMALL =
      Collections.nCopies(3, new double[] {1, 2, 3, 4, 5, 6, 7});

  private static SimulatedStudy study(int owners, int parties) {
    return new SimulatedStudy(
        owners, parties, "{'name': 'x'}", "{'name': 's', 'type': 'summary', 'features': ['x']}");
  }

  private static RoundHeader header(SimulatedStudy study) {
    return new RoundHeader(study.plan.id(), 1, study.plan.id(), COUNT);
  }

  private static double[] totals(int parties, List<double[]> sums) {
    SimulatedStudy study = study(sums.size(), parties);
    return RoundTotals.decode(study.plan, header(study), study.add(header(study), sums))
        .orElseThrow()
        .values();
  }

  @Test
  void theNoiseMeetsTheDefaultProfileAndTheMostOwnersCannotOverflow() {
    assertThat(SumDealer.NOISE.advantage(1)).isLessThanOrEqualTo(Profile.DEFAULT.leakage());
    assertThat(SumDealer.NOISE.advantage(StudyLimits.MOST_ROUNDS * StudyLimits.MOST_SUMS))
        .isLessThan(8e-13);
    assertThat(StudyLimits.MOST_OWNERS * SumDealer.NOISE.reach() * 0x1p352).isLessThan(0x1p415);
  }

  @Test
  void totalsOfAnySizeAreRightToTheLastBitsOfTheirParts() {
    Random random = new Random(1);
    double[] scales = {1e-30, 1e-9, 1, 1e9, 1e30, 5e37, 0};
    List<double[]> sums =
        Stream.generate(() -> Arrays.stream(scales).map(s -> s * random.nextGaussian()).toArray())
            .limit(StudyLimits.MOST_OWNERS)
            .toList();

    double[] totals = totals(3, sums);

    for (int i = 0; i < COUNT; i++) {
      int at = i;
      BigDecimal exact =
          sums.stream()
              .map(own -> new BigDecimal(own[at]))
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      double slack = sums.stream().mapToDouble(own -> Math.ulp(own[at])).sum();
      assertThat(totals[i]).isCloseTo(exact.doubleValue(), within(slack));
    }
  }

  @Test
  void wholeNumbersAddExactlyAndOneOwnerCanWithholdATotal() {
    double[] odd = {-0x1p52, 0, Double.NaN, Double.POSITIVE_INFINITY, -0x1p128, 6, 7};

    assertThat(totals(4, List.of(SMALL.get(0), odd, SMALL.get(0))))
        .containsExactly(2 - 0x1p52, 4, Double.NaN, Double.NaN, Double.NaN, 18, 21);
  }

  /** Without the random bits, the total's low bits would be the small owner's, each time. */
  @Test
  void aTotalsLowBitsDoNotShowTheSmallestOwnersSum() {
    double[] large = new double[200];
    double[] small = new double[200];
    Arrays.fill(large, 1e9 + 0.1);
    Arrays.fill(small, 1e-12);
    List<Share> one = SumDealer.deal(large, 4);
    List<Share> other = SumDealer.deal(small, 4);

    WideMatrix twice =
        (WideMatrix) one.get(0).plus(one.get(2)).plus(other.get(0)).plus(other.get(2));

    // The large sum's last bit is 2^-23, and the small one's first is 2^-40.
    for (int exponent : new int[] {-25, -39, -40, -60, -92, -120}) {
      long set =
          IntStream.range(0, 200).filter(i -> twice.real(0, i).testBit(161 + exponent)).count();
      assertThat(set).as("bit %d", exponent).isBetween(50L, 150L);
    }
  }

  @Test
  void anyOneLiarIsFoundAmongFourAndStopsThree() {
    SimulatedStudy study = study(3, 4);
    RoundHeader header = header(study);
    Map<Integer, byte[]> honest = study.add(header, SMALL).byParty();
    for (int liar = 0; liar < 4; liar++) {
      for (int[] error : new int[][] {{2, 0}, {0, 2}, {2, 2}, {-2, 2}, {1, 0}}) {
        WideMatrix sum = (WideMatrix) Frames.read(VerifyingKey.body(honest.get(liar)));
        sum.set(
            0,
            6,
            sum.real(0, 6).add(BigInteger.valueOf(error[0])),
            sum.imaginary(0, 6).add(BigInteger.valueOf(error[1])));
        Map<Integer, byte[]> answers = new TreeMap<>(honest);
        answers.put(
            liar,
            SimulatedStudy.party(liar).signingKey().sign(header.forSum(liar), Frames.toBytes(sum)));

        RoundTotals totals =
            RoundTotals.decode(study.plan, header, new SignedSums(answers)).orElseThrow();

        assertThat(totals.values()).containsExactly(3, 6, 9, 12, 15, 18, 21);
        assertThat(totals.dissenters()).containsExactly(liar);
        for (int step = 1; step < 4; step++) {
          Map<Integer, byte[]> three = new TreeMap<>(answers);
          three.remove((liar + step) % 4);
          assertThat(RoundTotals.decode(study.plan, header, new SignedSums(three))).isEmpty();
        }
      }
    }
  }
}
