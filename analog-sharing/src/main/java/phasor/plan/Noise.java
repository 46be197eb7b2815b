package phasor.plan;

/**
 * The noise of a sharing, and what it hides.
 *
 * @param points N, the number of evaluation points
 * @param colluders t
 * @param ratio σ/r
 * @param truncation α
 */
public record Noise(int points, int colluders, double ratio, double truncation) {
  /** The sampler goes up to two cells, each at most 1/8 of a deviation, past α. */
  private static final double OVERSHOOT = 0.25;

  /** The least noise that meets the profile on this many points. */
  public static Noise meeting(Profile profile, int points) {
    Double given = profile.noiseRatio();
    Double leakage = profile.leakage();
    Noise noise =
        new Noise(points, profile.colluders(), given == null ? 1e300 : given, profile.truncation());
    if (leakage == null) {
      return noise;
    }
    if (noise.advantage(1) > leakage / 2) {
      throw Refusal.profileNotMet(
          "Truncating the noise at %s deviations leaks %.2g by itself, too much for leakage %.2g. Raise truncation to %.0f."
              .formatted(
                  profile.truncation(),
                  noise.advantage(1),
                  leakage,
                  Math.ceil(Math.sqrt(2 * Math.log(4 * profile.colluders() / leakage)))));
    }
    double enough = 1e300;
    double tooLittle = 1;
    for (int i = 0; i < 64; i++) {
      double middle = Math.sqrt(enough) * Math.sqrt(tooLittle);
      if (noise.withRatio(middle).advantage(1) <= leakage) {
        enough = middle;
      } else {
        tooLittle = middle;
      }
    }
    return noise.withRatio(enough);
  }

  private Noise withRatio(double other) {
    return new Noise(points, colluders, other, truncation);
  }

  /** Whether the roots of unity are among 1, i, −1 and −i, so that nothing is ever rounded. */
  public boolean exactRoots() {
    return points == 2 || points == 4;
  }

  /**
   * The most advantage that t parties have in telling apart two secrets of this many entries:
   * Theorem 2 with the true collusion factor, plus Lemma 4's tail under a union bound. For Gaussian
   * noise the exact figure is erf(√(nG)·r/σ), a fifth less; that margin covers the sampler.
   */
  public double advantage(double entries) {
    double shift = Math.sqrt(2 * entries * Collusion.factor(colluders, points)) / ratio;
    double clearance = Math.max(0, truncation - 2 * Math.sqrt(colluders) / ratio);
    return Math.min(1, shift + entries * colluders * 2 * Math.exp(-clearance * clearance / 2));
  }

  /** The mutual information between an entry and t shares of it. */
  public double entryBits() {
    return Math.log1p(Collusion.factor(colluders, points) / ratio / ratio) / Math.log(2);
  }

  /** The deviation of the real part, and of the imaginary part, of one coefficient: σ/√2t. */
  public double partDeviation() {
    return ratio / Math.sqrt(2.0 * colluders);
  }

  /** The largest modulus of a share of a secret in [-1, 1]. */
  public double reach() {
    return 2 + Math.sqrt(colluders) * (truncation + OVERSHOOT) * ratio;
  }

  /** Throws unless this meets the profile, so that a fault in planning cannot weaken a sharing. */
  public void require(Profile profile) {
    if (!meets(profile)) {
      throw new IllegalStateException("The planned noise does not meet the profile.");
    }
  }

  /** Whether this hides an entry at least as well as the profile asks. */
  boolean meets(Profile profile) {
    Double leakage = profile.leakage();
    Double least = profile.noiseRatio();
    return colluders >= profile.colluders()
        && truncation >= profile.truncation()
        && (leakage == null || advantage(1) <= leakage)
        && (least == null || ratio >= least);
  }
}
