package phasor.noise;

import phasor.kernel.Limbs;

/**
 * All that it takes to draw one block of real noise again, under dealer version 2.
 *
 * @param key an AES-256 key
 * @param stream the block's number
 * @param negated whether it stands for minus that noise
 */
public record NoiseSeed(
    byte[] key, int stream, double deviation, double truncation, int gridBits, boolean negated) {
  public static final int KEY_BYTES = 32;

  private static final double MOST_TRUNCATION = 32;
  private static final int MOST_GRID_BITS = 1024;

  public NoiseSeed {
    boolean drawable =
        deviation > 0
            && Double.isFinite(deviation)
            && truncation >= 1
            && truncation <= MOST_TRUNCATION
            && gridBits >= 0
            && gridBits <= MOST_GRID_BITS
            && Math.getExponent(deviation) + gridBits >= 3;
    if (key.length != KEY_BYTES || !drawable) {
      throw new IllegalArgumentException(
          "The seed's key, deviation, truncation or grid is out of range.");
    }
  }

  /** Draws of up to {@link Sampler#RUN} values each, which are not negated. */
  public Sampler.Draws draws() {
    return new Sampler(deviation, truncation, gridBits)
    .new Draws(new Keystream(key, stream), Sampler.RUN);
  }

  /** Writes so many values from {@code at} on, a plane for each limb. */
  public void expand(int count, int limbs, double[] to, int at) {
    Sampler.Draws draws = draws();
    for (int offset = 0; offset < count; offset += Sampler.RUN) {
      int run = Math.min(Sampler.RUN, count - offset);
      draws.next(run, to, at + offset, count, limbs);
      if (negated) {
        Limbs.negate(to, at + offset, count, run, limbs);
      }
    }
  }

  @Override
  public String toString() {
    return "NoiseSeed";
  }
}
