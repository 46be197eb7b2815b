package phasor.study.total;

import static phasor.study.envelope.RoundHeader.LIMBS;

import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.List;
import java.util.stream.IntStream;
import phasor.plan.Noise;
import phasor.plan.ShareEncoding;
import phasor.scheme.Dealer;
import phasor.scheme.NoiseKey;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** Deals an owner's sums: the party at ω gets s + n·ω, for ω among 1, i, −1, −i. */
public final class SumDealer {
  /** A constant of the protocol's version. It meets the default profile's leakage. */
  public static final Noise NOISE = new Noise(4, 1, 1.5e15, 10);

  // A share takes 352 bits of range, 54 of noise and a sign, which leaves 9 of its 416 for adding.
  private static final Dealer DEALER =
      new Dealer(
          new ShareEncoding(
              NOISE, true, ShareEncoding.LEAST_SECRET_BITS, SumGrid.RANGE_BITS, LIMBS, 0, 1));

  private static final SecureRandom RANDOM = new SecureRandom();

  private SumDealer() {}

  /** Each party's share, under fresh noise whose key is then forgotten. NaN withholds a sum. */
  public static List<Share> deal(double[] sums, int parties) {
    WideMatrix secrets = new WideMatrix(1, sums.length, LIMBS, true);
    for (int i = 0; i < sums.length; i++) {
      secrets.set(0, i, SumGrid.encode(sums[i], RANDOM), BigInteger.ZERO);
    }
    // The dealer takes secrets of one limb. With exact roots nothing is rounded, so a sharing of
    // zero plus the secrets is a sharing of the secrets, bit for bit.
    WideMatrix zeros = new WideMatrix(1, sums.length, 1, false);
    List<Integer> points = IntStream.range(0, parties).boxed().toList();
    return DEALER.shares(zeros, NoiseKey.fresh(), 0, points).stream()
        .map(noise -> noise.plus(secrets))
        .toList();
  }
}
