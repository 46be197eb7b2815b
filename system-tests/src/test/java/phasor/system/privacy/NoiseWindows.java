package phasor.system.privacy;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** Finds one noise in two places, by the correlation of short runs of entries. */
final class NoiseWindows {
  /** How many entries are compared. */
  static final int WINDOW = 256;

  /** Independent windows pass this squared correlation with odds of 0.7^127, or 2e-20. */
  private static final double RELATED = 0.3;

  private NoiseWindows() {}

  /**
   * Correlation is blind to a grid, a root and a decoding weight, which only scale the noise or mix
   * its parts. A window that comes again with the very same numbers tells nothing new.
   */
  static int relatedPairs(List<Share> frames) {
    List<double[]> windows =
        frames.stream()
            .flatMap(frame -> windows(frame).stream())
            .map(DoubleBuffer::wrap)
            .distinct()
            .map(DoubleBuffer::array)
            .toList();
    int related = 0;
    for (int i = 0; i < windows.size(); i++) {
      for (int j = 0; j < i; j++) {
        related += related(windows.get(i), windows.get(j)) ? 1 : 0;
      }
    }
    return related;
  }

  /** The start of each of the first rows, or of a single row's first runs, in each part. */
  static List<double[]> windows(Share frame) {
    double[] parts = (frame instanceof WideMatrix wide ? wide.toDoubles(0) : frame).data();
    int step = frame.rows() == 1 ? WINDOW : Math.max(WINDOW, frame.columns());
    List<double[]> windows = new ArrayList<>();
    for (int part = 0; part < parts.length; part += frame.size()) {
      for (int at = 0; at + WINDOW <= frame.size() && at < 8 * step; at += step) {
        double[] window = Arrays.copyOfRange(parts, part + at, part + at + WINDOW);
        windows.add(window);
      }
    }
    if (windows.isEmpty()) {
      throw new AssertionError(frame + " is too small to compare.");
    }
    return windows;
  }

  static boolean related(double[] a, double[] b) {
    double inner = dot(a, b);
    return inner / dot(a, a) * inner / dot(b, b) >= RELATED;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < WINDOW; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** A table with a label y, wide and long enough that weights and residuals both fill a window. */
  static String table(int rows) {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder();
    csv.append(
        IntStream.range(0, WINDOW)
            .mapToObj(j -> "x" + j)
            .collect(Collectors.joining(",", "", ",y\n")));
    for (int i = 0; i < rows; i++) {
      random.ints(WINDOW, 0, 100).forEach(value -> csv.append(value).append(','));
      csv.append(i % 2).append('\n');
    }
    return csv.toString();
  }
}
