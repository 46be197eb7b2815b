package phasor.plan;

import phasor.kernel.Limbs;

/**
 * How secrets in [-1, 1] become shares. It is stored with a sharing, and never changes.
 *
 * @param wide whether shares stay integers; otherwise they are rounded to doubles once made
 * @param secretBits secrets are rounded to multiples of 2^−secretBits
 * @param gridBits shares are multiples of 2^−gridBits
 * @param limbs the width of a share's real part on that grid
 * @param guardLimbs how much finer than that grid the noise is drawn; 0 with exact roots
 * @param layers how many sharings may be added up in a share: one, and one for each refresh
 */
public record ShareEncoding(
    Noise noise,
    boolean wide,
    int secretBits,
    int gridBits,
    int limbs,
    int guardLimbs,
    int layers) {
  /** A secret must fit one limb. */
  static final int MOST_SECRET_BITS = 50;

  /** The random vectors that check answers are secrets of this many bits. */
  public static final int LEAST_SECRET_BITS = 32;

  /** An encoding just wide enough for its grid. */
  static ShareEncoding of(Noise noise, boolean wide, int secretBits, int gridBits, int layers) {
    int limbs = Limbs.forBits(gridBits + headroom(noise, layers));
    // A rounded rotation of a grid misses some of its points, which would let a party rule out
    // guesses whatever σ is. On a fine enough grid that shows far less often than the noise leaks.
    int guardLimbs = noise.exactRoots() ? 0 : Limbs.forBits(log2(noise.ratio()) + 32);
    return new ShareEncoding(noise, wide, secretBits, gridBits, limbs, guardLimbs, layers);
  }

  /** The paper's arithmetic, whatever error it leads to. */
  public static ShareEncoding float64(Noise noise) {
    return of(noise, false, MOST_SECRET_BITS, noise.exactRoots() ? MOST_SECRET_BITS : 60, 1);
  }

  /** The bits above the binary point, the sign included. */
  static double headroom(Noise noise, double growth) {
    return log2(noise.reach() * growth) + 1.001;
  }

  static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  public int shareBits() {
    return wide ? limbs * Limbs.BITS : Double.SIZE;
  }

  /** The limbs of a share as a frame states them. */
  public int frameLimbs() {
    return wide ? limbs : 0;
  }
}
