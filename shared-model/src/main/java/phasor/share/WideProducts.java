package phasor.share;

import static phasor.kernel.Kernel.LONGEST_RUN;

import java.util.Arrays;
import java.util.function.Supplier;
import phasor.kernel.Kernel;
import phasor.kernel.Limbs;

/**
 * Exact products of wide matrices, modulo 2^(52·limbs). Both run along the rows of A, a few rows at
 * a time, so that A comes from memory once however many vectors B holds.
 */
public record WideProducts(Kernel kernel) {
  /** The widest that the narrower factor may be, so that one step cannot overflow a sum. */
  public static final int MOST_FACTOR_LIMBS = 256;

  private static final int TILE_ROWS = 8;

  /** What is wanted of a product. */
  public enum Part {
    REAL,
    COMPLEX
  }

  public static WideProducts fastest() {
    return new WideProducts(Kernel.fastest());
  }

  /** B·Aᵀ: the dot product of each row of B with each row of A. */
  public WideMatrix timesTransposed(WideMatrix b, WideMatrix a, int limbs, Part part) {
    return product(b, WidePlanes.of(a), true, limbs, part, false);
  }

  /** B·A: for each row of B, that combination of the rows of A. */
  public WideMatrix times(WideMatrix b, WideMatrix a, int limbs, Part part) {
    return product(b, WidePlanes.of(a), false, limbs, part, false);
  }

  /**
   * B·A for an A whose limbs the caller keeps changing. Each call overwrites the last one's result,
   * so that a long series of small products stays in the first-level cache.
   */
  public Supplier<WideMatrix> repeatedly(WideMatrix b, WideMatrix a, int limbs, Part part) {
    return prepare(b, WidePlanes.of(a), false, limbs, part, false);
  }

  /** A·diag(d), for one row d with an entry for each column of A. */
  public WideMatrix scaleColumns(WideMatrix a, WideMatrix d, int limbs, Part wanted) {
    WidePlanes planes = WidePlanes.of(a);
    requireNarrowFactor(planes, d);
    WideMatrix result = new WideMatrix(a.rows(), a.columns(), limbs, wanted == Part.COMPLEX);
    for (int part = 0; part <= wanted.ordinal(); part++) {
      new Pass(kernel, planes, partners(d, part, a.complex()), result, part * limbs, false)
          .entries();
    }
    return result;
  }

  private static void requireNarrowFactor(WidePlanes a, WideMatrix b) {
    if (Math.min(a.limbs(), b.limbs()) > MOST_FACTOR_LIMBS) {
      throw new IllegalArgumentException(
          "One factor must have at most " + MOST_FACTOR_LIMBS + " limbs.");
    }
  }

  /** With {@code upper}, the entries below the diagonal are not worth reading. */
  WideMatrix product(
      WideMatrix b, WidePlanes a, boolean transposeA, int limbs, Part part, boolean upper) {
    return prepare(b, a, transposeA, limbs, part, upper).get();
  }

  private Supplier<WideMatrix> prepare(
      WideMatrix b, WidePlanes a, boolean transposeA, int limbs, Part part, boolean upper) {
    if (b.columns() != (transposeA ? a.columns() : a.rows())) {
      throw new IllegalArgumentException("The shapes of " + b + " and " + a + " do not multiply.");
    }
    requireNarrowFactor(a, b);
    int columns = transposeA ? a.rows() : a.columns();
    WideMatrix result = new WideMatrix(b.rows(), columns, limbs, part == Part.COMPLEX);
    Pass[] passes = new Pass[part.ordinal() + 1];
    Arrays.setAll(
        passes, i -> new Pass(kernel, a, partners(b, i, a.complex()), result, i * limbs, upper));
    if (transposeA) {
      long[] sums = new long[limbs + 2];
      return () -> {
        for (int tile = 0; tile < a.rows(); tile += TILE_ROWS) {
          for (Pass pass : passes) {
            pass.dots(tile, Math.min(tile + TILE_ROWS, a.rows()), sums);
          }
        }
        return result;
      };
    }
    long[] sums = new long[passes[0].band() * passes[0].sumsPerVector()];
    return () -> {
      for (Pass pass : passes) {
        pass.combinations(sums);
      }
      return result;
    };
  }

  /** What multiplies Re A and Im A: (Re B, −Im B) for the real part, (Im B, Re B) for the other. */
  private static WideMatrix partners(WideMatrix b, int part, boolean complexA) {
    int half = b.limbs() * b.size();
    double[] from = b.data();
    double[] to = new double[2 * half];
    if (part == 0) {
      System.arraycopy(from, 0, to, 0, half);
      for (int i = half; complexA && i < from.length; i++) {
        to[i] = -from[i];
      }
    } else {
      System.arraycopy(from, half, to, 0, from.length - half);
      System.arraycopy(from, 0, to, half, complexA ? half : 0);
    }
    return new WideMatrix(b.rows(), b.columns(), b.limbs(), true, to);
  }

  /** One part of one product, written to the result's planes from {@code firstPlane} on. */
  private record Pass(
      Kernel kernel, WidePlanes a, WideMatrix b, WideMatrix result, int firstPlane, boolean upper) {
    private boolean twoLimbs() {
      return a.limbs() == 2 && b.limbs() == 2 && result.limbs() == 2;
    }

    private boolean threeLimbs() {
      return a.limbs() == 2 && result.limbs() == 3;
    }

    private int aGap() {
      return a.complex() ? a.limbs() * a.size() : 0;
    }

    void dots(int firstRow, int end, long[] sums) {
      for (int k = 0; k < (upper ? end : b.rows()); k++) {
        for (int row = firstRow; row < end; row++) {
          dot(row, k, sums);
        }
      }
    }

    private void dot(int row, int k, long[] sums) {
      int limbs = result.limbs();
      int length = a.columns();
      Arrays.fill(sums, 0);
      for (int start = 0; start < length; start += LONGEST_RUN) {
        int run = Math.min(LONGEST_RUN, length - start);
        int ai = a.start() + row * length + start;
        int bi = k * length + start;
        if (twoLimbs() && !a.complex()) {
          kernel.dotReal(a.data(), ai, a.size(), b.data(), bi, b.size(), run, sums);
        } else if (twoLimbs()) {
          kernel.dotTwoLimbs(a.data(), ai, a.size(), b.data(), bi, b.size(), run, sums);
        } else if (threeLimbs() && a.complex() && b.limbs() == 2) {
          kernel.dotThreeLimbs(a.data(), ai, a.size(), b.data(), bi, b.size(), run, sums);
        } else {
          int bGap = b.limbs() * b.size();
          for (int i = 0; i < Math.min(a.limbs(), limbs); i++) {
            for (int j = 0; j < Math.min(b.limbs(), limbs - i); j++) {
              int at = ai + i * a.size();
              kernel.dot(a.data(), at, aGap(), b.data(), bi + j * b.size(), bGap, run, sums, i + j);
            }
          }
        }
        carry(sums, 0, 1, 1);
      }
      for (int limb = 0; limb < limbs; limb++) {
        result.data()[(firstPlane + limb) * result.size() + k * a.rows() + row] =
            (double) sums[limb];
      }
    }

    /** Each row of A times B's one row, entry by entry. */
    void entries() {
      int limbs = result.limbs();
      int width = Math.min(LONGEST_RUN, a.columns());
      int bGap = b.limbs() * b.size();
      long[] sums = new long[sumsPerVector()];
      for (int start = 0; start < a.columns(); start += width) {
        int run = Math.min(width, a.columns() - start);
        for (int entry = start; entry < a.size(); entry += a.columns()) {
          for (int i = 0; i < Math.min(a.limbs(), limbs); i++) {
            for (int j = 0; j < Math.min(b.limbs(), limbs - i); j++) {
              int ai = a.start() + entry + i * a.size();
              int bi = start + j * b.size();
              int at = (i + j) * width;
              kernel.multiply(a.data(), ai, aGap(), b.data(), bi, bGap, run, sums, at, width);
            }
          }
          store(sums, 0, width, entry, run);
        }
      }
    }

    int sumsPerVector() {
      return (result.limbs() + 1) * Math.min(LONGEST_RUN, a.columns());
    }

    /** As many vectors as keep their sums in the second-level cache. */
    int band() {
      return Math.min(b.rows(), Math.max(1, (1 << 16) / sumsPerVector()));
    }

    void combinations(long[] sums) {
      int width = Math.min(LONGEST_RUN, a.columns());
      int each = sumsPerVector();
      int band = band();
      for (int first = 0; first < b.rows(); first += band) {
        int count = Math.min(band, b.rows() - first);
        for (int start = upper ? first & -8 : 0; start < a.columns(); start += width) {
          int run = Math.min(width, a.columns() - start);
          accumulate(first, count, start, run, sums, width);
          for (int k = 0; k < count; k++) {
            store(sums, k * each, width, (first + k) * a.columns() + start, run);
          }
        }
      }
    }

    private void accumulate(int first, int count, int start, int run, long[] sums, int width) {
      int each = sumsPerVector();
      // A row adds under 3·2^51 to a sum for each limb of the narrower factor, and 2^63 overflows.
      int safeRows = 1024 / Math.min(a.limbs(), b.limbs());
      int tileRows = Math.min(TILE_ROWS, safeRows);
      int pending = 0;
      for (int tile = 0; tile < a.rows(); tile += tileRows) {
        int end = Math.min(tile + tileRows, a.rows());
        pending += tileRows;
        boolean full = pending + tileRows > safeRows;
        for (int k = 0; k < count; k++) {
          for (int row = tile; row < end; row++) {
            axpy(
                (first + k) * a.rows() + row,
                a.start() + row * a.columns() + start,
                run,
                sums,
                k * each,
                width);
          }
          if (full) {
            carry(sums, k * each, width, run);
          }
        }
        pending = full ? 0 : pending;
      }
    }

    private void axpy(int bi, int ai, int run, long[] sums, int at, int width) {
      if (twoLimbs() && !a.complex()) {
        double[] limbs = b.data();
        kernel.axpyReal(
            limbs[bi], limbs[bi + b.size()], a.data(), ai, a.size(), run, sums, at, width);
        return;
      }
      if (twoLimbs()) {
        kernel.axpyTwoLimbs(b.data(), bi, b.size(), a.data(), ai, a.size(), run, sums, at, width);
        return;
      }
      if (threeLimbs() && b.limbs() > 1) {
        for (int part = 0; part < (a.complex() ? 2 : 1); part++) {
          int from = bi + part * b.limbs() * b.size();
          double top = b.limbs() > 2 ? b.data()[from + 2 * b.size()] : 0;
          kernel.axpyThreeLimbs(
              b.data()[from],
              b.data()[from + b.size()],
              top,
              a.data(),
              ai + part * aGap(),
              a.size(),
              run,
              sums,
              at,
              width);
        }
        return;
      }
      int limbs = result.limbs();
      for (int j = 0; j < Math.min(b.limbs(), limbs); j++) {
        double s = b.data()[bi + j * b.size()];
        double t = b.data()[bi + (b.limbs() + j) * b.size()];
        for (int i = 0; (s != 0 || t != 0) && i < Math.min(a.limbs(), limbs - j); i++) {
          kernel.axpy(
              s, t, a.data(), ai + i * a.size(), aGap(), run, sums, at + (i + j) * width, width);
        }
      }
    }

    /** Brings each of {@code run} sums back to limbs. What lies above the top limb is dropped. */
    private void carry(long[] sums, int at, int width, int run) {
      for (int limb = 0; limb < result.limbs(); limb++, at += width) {
        for (int i = at; i < at + run; i++) {
          long sum = sums[i];
          sums[i] = Limbs.low(sum);
          sums[i + width] += Limbs.carry(sum);
        }
      }
    }

    /** Moves the sums into the result, which leaves them at 0 for the next run. */
    private void store(long[] sums, int at, int width, int entry, int run) {
      for (int limb = 0; limb < result.limbs(); limb++, at += width) {
        int to = (firstPlane + limb) * result.size() + entry;
        kernel.settle(sums, at, width, run, result.data(), to);
      }
    }
  }
}
