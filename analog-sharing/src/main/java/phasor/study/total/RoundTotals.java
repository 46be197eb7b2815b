package phasor.study.total;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import phasor.share.WideMatrix;
import phasor.study.envelope.RoundHeader;
import phasor.study.envelope.SignedSums;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyPlan;

/**
 * The totals of one round, on which three parties agree exactly. Any two answers fix s + n·ω, so
 * one liar among three cannot move it, and two sets of three cannot differ.
 *
 * @param values NaN where an owner withheld its part
 * @param dissenters the places of parties that answered with anything else
 */
public record RoundTotals(double[] values, List<Integer> dissenters) {
  /** Checks the parties' signatures and decodes. It gives nothing unless three of them agree. */
  public static Optional<RoundTotals> decode(StudyPlan plan, RoundHeader header, SignedSums sums) {
    Map<Integer, WideMatrix> signed = new HashMap<>();
    sums.byParty()
        .forEach(
            (party, answer) -> {
              VerifyingKey key = plan.parties().get(party).key().verifyingKey();
              if (key.verifies(header.forSum(party), answer)) {
                header.share(VerifyingKey.body(answer)).ifPresent(sum -> signed.put(party, sum));
              }
            });
    for (int middle = 0; middle < 4; middle++) {
      if (agreeAround(middle, signed)) {
        int fourth = (middle + 2) % 4;
        boolean dissents = sums.byParty().containsKey(fourth) && !agreeAround(fourth, signed);
        return Optional.of(
            new RoundTotals(meansAround(middle, signed), dissents ? List.of(fourth) : List.of()));
      }
    }
    return Optional.empty();
  }

  /**
   * Whether the answer at ω and those at its neighbours lie on one s + n·ω with a real s. The
   * neighbours a = s − i·n·ω and b = s + i·n·ω give 2·(s + n·ω) = (a + b) + i·(a − b).
   */
  private static boolean agreeAround(int middle, Map<Integer, WideMatrix> signed) {
    WideMatrix a = signed.get((middle + 3) % 4);
    WideMatrix y = signed.get(middle);
    WideMatrix b = signed.get((middle + 1) % 4);
    if (a == null || y == null || b == null) {
      return false;
    }
    for (int i = 0; i < y.columns(); i++) {
      BigInteger real =
          a.real(0, i).add(b.real(0, i)).subtract(a.imaginary(0, i)).add(b.imaginary(0, i));
      if (a.imaginary(0, i).add(b.imaginary(0, i)).signum() != 0
          || !y.real(0, i).shiftLeft(1).equals(real)
          || !y.imaginary(0, i).shiftLeft(1).equals(a.real(0, i).subtract(b.real(0, i)))) {
        return false;
      }
    }
    return true;
  }

  /** The noise cancels between opposite points. */
  private static double[] meansAround(int middle, Map<Integer, WideMatrix> signed) {
    WideMatrix a = Objects.requireNonNull(signed.get((middle + 3) % 4));
    WideMatrix b = Objects.requireNonNull(signed.get((middle + 1) % 4));
    return IntStream.range(0, a.columns())
        .mapToDouble(i -> SumGrid.decode(a.real(0, i).add(b.real(0, i)).shiftRight(1)))
        .toArray();
  }

  @Override
  public String toString() {
    return "RoundTotals";
  }
}
