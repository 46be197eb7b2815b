package phasor.scheme;

import java.util.List;
import phasor.noise.NoiseSeed;
import phasor.noise.Sampler;
import phasor.plan.Noise;
import phasor.plan.ShareEncoding;
import phasor.share.WideMatrix;

/**
 * Dealer version 2, for {@link FourPartyShares}. A and B come from independent keys, so a party can
 * be given its imaginary part as a key. It must never get the key of the noise in its real part,
 * which would show it the data. Any thread may use a dealer.
 */
public final class SeededDealer {
  /** It is stored with each sharing. */
  public static final int VERSION = 2;

  private final ShareEncoding encoding;

  /** Those of A and B. The key that they come from goes to no party, and draws no noise. */
  private final List<NoiseKey> keys;

  public SeededDealer(ShareEncoding encoding, NoiseKey key) {
    if (!FourPartyShares.describe(encoding)) {
      throw new IllegalArgumentException("Seeds need wide shares, four parties and one colluder.");
    }
    this.encoding = encoding;
    keys = List.of(key.subkey(0), key.subkey(1));
  }

  /** The seed of a party's imaginary part. It is the only way that a key leaves this class. */
  public NoiseSeed imaginaryPart(int point, int block) {
    return seed(
        FourPartyShares.imaginaryNoise(point), block, FourPartyShares.imaginarySign(point) < 0);
  }

  /** Makes the real parts of these parties. The same block must never meet other secrets. */
  public void dealRealParts(WideMatrix secrets, int block, List<Integer> points, Dealer.Sink sink) {
    for (int noise : points.stream().map(FourPartyShares::realNoise).distinct().toList()) {
      Sampler.Draws draws = seed(noise, block, false).draws();
      for (int offset = 0; offset < secrets.size(); ) {
        int count = Math.min(Sampler.RUN, secrets.size() - offset);
        WideMatrix drawn = new WideMatrix(1, count, encoding.limbs(), false);
        WideMatrix share = new WideMatrix(1, count, encoding.limbs(), false);
        for (; offset + count <= secrets.size(); offset += count) {
          draws.next(count, drawn.data(), 0, count, encoding.limbs());
          for (int i = 0; i < points.size(); i++) {
            if (FourPartyShares.realNoise(points.get(i)) == noise) {
              share.setCombination(
                  FourPartyShares.realSign(points.get(i)), drawn, 1, secrets.data(), offset);
              sink.accept(i, offset, share);
            }
          }
        }
      }
    }
  }

  private NoiseSeed seed(int noise, int block, boolean negated) {
    Noise n = encoding.noise();
    return new NoiseSeed(
        keys.get(noise).exposeSecret(),
        block,
        n.partDeviation(),
        n.truncation(),
        encoding.gridBits(),
        negated);
  }
}
