package phasor.plan;

import static phasor.plan.ShareEncoding.LEAST_SECRET_BITS;
import static phasor.plan.ShareEncoding.MOST_SECRET_BITS;
import static phasor.plan.ShareEncoding.log2;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import phasor.kernel.Limbs;
import phasor.plan.Profile.Arithmetic;
import phasor.share.Operation;
import phasor.share.WideMatrix;
import phasor.share.WideProducts;

/** Picks the cheapest encoding that meets a profile, or refuses with the figures. */
public final class Planner {
  /** Three spare bits: a sharing and seven refreshes. */
  private static final int REFRESHABLE_LAYERS = 8;

  /** Each spare party widens the worst decoding weight, and costs a share. */
  private static final int MOST_SPARES = 2;

  /** Half of what two limbs leave for the factors of a sum of some ten thousand products. */
  private static final int BALANCED_SECRET_BITS = 43;

  private static final int MOST_LIMBS = WideProducts.MOST_FACTOR_LIMBS / 2;

  private Planner() {}

  /** The plan for a matrix that is not shared yet. */
  public static Plan plan(Profile profile, int parties, int rows, int columns, Workload work) {
    ShareEncoding encoding = encoding(profile, parties, rows, columns, work, false);
    return plan(encoding, profile, rows, columns, work);
  }

  /** The plan for work on a matrix that is shared under this encoding. */
  public static Plan plan(ShareEncoding x, Profile profile, int rows, int columns, Workload work) {
    double error = errorBound(x, work.operations(), rows, columns, profile.tolerance());
    // The checks send one vector of their own, or two for degree 3.
    double vectors = (double) work.vectorEntries() + (work.degree() - 1.0) * columns;
    return describe(x, work.degree(), error, rows, columns, vectors);
  }

  /** The plan for a polynomial over a matrix of values. */
  public static Plan plan(OperationPlan polynomial, int rows, int columns) {
    return describe(
        polynomial.shares(), polynomial.degree(), polynomial.errorBound(), rows, columns, 0);
  }

  private static Plan describe(
      ShareEncoding x, int degree, double error, int rows, int columns, double vectors) {
    Noise noise = x.noise();
    return new Plan(
        noise.points(),
        degree * noise.colluders() + 1,
        noise.colluders(),
        degree,
        x.wide() ? "wide" : "float64",
        x.shareBits(),
        noise.ratio(),
        error,
        new Plan.Leakage(
            noise.advantage(1),
            noise.advantage(columns),
            noise.advantage((double) rows * columns),
            noise.advantage(vectors),
            noise.entryBits()),
        null);
  }

  /** Why a sharing under this encoding cannot serve the work, or an empty string if it can. */
  public static String shortfall(
      ShareEncoding x, Profile profile, int rows, int columns, Workload work) {
    Noise noise = x.noise();
    int needed = work.degree() * noise.colluders() + 1;
    if (!noise.meets(profile)) {
      return "it has %d colluders, noiseRatio %.3g and truncation %s, which do not meet the job's profile"
          .formatted(noise.colluders(), noise.ratio(), noise.truncation());
    }
    if (profile.arithmetic() == (x.wide() ? Arithmetic.FLOAT64 : Arithmetic.WIDE)) {
      return "it is in another arithmetic than the job's profile names";
    }
    if (needed > noise.points()) {
      return "degree %d needs %d parties, and it has %d"
          .formatted(work.degree(), needed, noise.points());
    }
    double error = errorBound(x, work.operations(), rows, columns, profile.tolerance());
    return error <= profile.tolerance()
        ? ""
        : "its error bound at degree %d is %.2g, above the tolerance %.2g"
            .formatted(work.degree(), error, profile.tolerance());
  }

  /**
   * The encoding for a new sharing of a matrix.
   *
   * @param sharesOnly whether the shares will be the only copy, which must be exact and refreshable
   */
  public static ShareEncoding encoding(
      Profile profile, int parties, int rows, int columns, Workload work, boolean sharesOnly) {
    if (sharesOnly && profile.arithmetic() == Arithmetic.FLOAT64) {
      throw Refusal.profileNotMet(
          "float64 shares round the data, so they cannot be its only copy. Use a profile with"
              + " arithmetic \"wide\" or \"auto\".");
    }
    // One sharing should serve the later jobs on a dataset too.
    Set<Operation> all = EnumSet.of(Operation.TIMES, Operation.TRANSPOSE_TIMES, Operation.GRAM);
    all.addAll(work.operations());
    return choose(
        profile,
        Noise.meeting(profile, points(profile, parties, work.degree(), true)),
        work.degree(),
        sharesOnly ? REFRESHABLE_LAYERS : 1,
        BALANCED_SECRET_BITS,
        x -> errorBound(x, x.wide() ? all : work.operations(), rows, columns, profile.tolerance()));
  }

  /** Algorithm 1 for a polynomial of this degree. */
  public static OperationPlan polynomial(Profile profile, int parties, int degree) {
    int atLeastLinear = Math.max(1, degree);
    Noise noise = Noise.meeting(profile, points(profile, parties, atLeastLinear, false));
    ToDoubleFunction<ShareEncoding> error =
        x -> OperationPlan.polynomial(x, atLeastLinear).errorBound();
    ShareEncoding encoding = choose(profile, noise, atLeastLinear, 1, MOST_SECRET_BITS, error);
    OperationPlan step = OperationPlan.polynomial(encoding, atLeastLinear);
    if (step.resultLimbs() > WideMatrix.MOST_LIMBS) {
      throw tooWide(noise, degree);
    }
    return step;
  }

  private static int points(Profile profile, int parties, int degree, boolean matrix) {
    int colluders = profile.colluders();
    long needed = (long) degree * colluders + 1;
    if (needed > parties) {
      String alternative =
          matrix && degree == 3
              ? "use protocol \"two-round\" with " + (2 * colluders + 1)
              : matrix ? "allow fewer colluders" : "lower the degree or the colluders";
      throw Refusal.profileNotMet(
          "Degree %d with %d colluder%s needs %d parties, and %d %s configured. Add %d%s."
              .formatted(
                  degree,
                  colluders,
                  colluders == 1 ? "" : "s",
                  needed,
                  parties,
                  parties == 1 ? "is" : "are",
                  needed - parties,
                  needed > (matrix ? 3 : 2) ? ", or " + alternative : ""));
    }
    return (int) Math.min(parties, needed <= 4 ? 4 : needed + MOST_SPARES);
  }

  private static ShareEncoding choose(
      Profile profile,
      Noise noise,
      int degree,
      int layers,
      int preferredBits,
      ToDoubleFunction<ShareEncoding> errorBound) {
    double tolerance = profile.tolerance();
    if (profile.arithmetic() != Arithmetic.WIDE && layers == 1) {
      ShareEncoding doubles = ShareEncoding.float64(noise);
      double error = errorBound.applyAsDouble(doubles);
      if (error <= tolerance) {
        return doubles;
      }
      if (profile.arithmetic() == Arithmetic.FLOAT64) {
        throw Refusal.profileNotMet(
            "float64 cannot carry degree %d at noiseRatio %.3g: its error bound is %.2g, and the tolerance is %.2g. Use arithmetic \"wide\", less noise or a larger tolerance."
                .formatted(degree, noise.ratio(), Math.min(error, Double.MAX_VALUE), tolerance));
      }
    }
    int leastBits = (int) Math.ceil(log2(Math.max(3, degree) / tolerance));
    leastBits = Math.max(LEAST_SECRET_BITS, Math.min(leastBits, MOST_SECRET_BITS));
    ShareEncoding wide =
        noise.exactRoots()
            ? onOneGrid(noise, layers, leastBits, preferredBits)
            : onFineGrid(noise, degree, layers, leastBits, tolerance, errorBound);
    double error = errorBound.applyAsDouble(wide);
    if (error > tolerance) {
      throw Refusal.profileNotMet(
          "Results are doubles, so the error bound at degree %d is at least %.2g, and the tolerance is %.2g. Raise the tolerance."
              .formatted(degree, error, tolerance));
    }
    return wide;
  }

  /** Exact roots: the fewest limbs that meet the tolerance, with spare bits spent on accuracy. */
  private static ShareEncoding onOneGrid(
      Noise noise, int layers, int leastBits, int preferredBits) {
    int room = room(ShareEncoding.of(noise, true, leastBits, leastBits, layers));
    int bits = Math.min(room, Math.max(leastBits, preferredBits));
    return ShareEncoding.of(noise, true, bits, bits, layers);
  }

  /** Other roots: the coarsest grid on which the shares' rounding stays within the tolerance. */
  private static ShareEncoding onFineGrid(
      Noise noise,
      int degree,
      int layers,
      int leastBits,
      double tolerance,
      ToDoubleFunction<ShareEncoding> errorBound) {
    // This far below the secrets' grid, any t + 1 shares round back to exactly the secret.
    int margin = noise.points() - noise.colluders() + 4;
    int finest = (int) (degree * log2(noise.reach() * layers)) + margin + 80;
    int grid = Math.max(leastBits + margin, (int) ((degree - 1) * log2(noise.reach())));
    while (grid < finest
        && errorBound.applyAsDouble(onGrid(noise, grid, margin, layers)) > tolerance) {
      grid++;
    }
    ShareEncoding least = onGrid(noise, grid, margin, layers);
    if (least.limbs() > MOST_LIMBS) {
      throw tooWide(noise, degree);
    }
    return onGrid(noise, Math.min(room(least), grid + 3), margin, layers);
  }

  private static ShareEncoding onGrid(Noise noise, int grid, int margin, int layers) {
    return ShareEncoding.of(noise, true, Math.min(MOST_SECRET_BITS, grid - margin), grid, layers);
  }

  /** The finest grid that fits the encoding's limbs. */
  private static int room(ShareEncoding x) {
    return (int) (x.limbs() * Limbs.BITS - ShareEncoding.headroom(x.noise(), x.layers()));
  }

  private static Refusal tooWide(Noise noise, int degree) {
    return Refusal.profileNotMet(
        "Degree %d at noiseRatio %.3g needs wider numbers than the nodes take. Lower the degree or the noise."
            .formatted(degree, noise.ratio()));
  }

  private static double errorBound(
      ShareEncoding x, Set<Operation> operations, int rows, int columns, double tolerance) {
    return operations.stream()
        .mapToDouble(
            operation -> OperationPlan.of(x, operation, rows, columns, tolerance).errorBound())
        .max()
        .orElse(0);
  }
}
