package phasor.scheme;

import java.util.List;
import phasor.plan.ShareEncoding;

/**
 * The paper's shares for four parties and one colluder, with the noise written as A + iB:
 *
 * <pre>
 * party  point  real part  imaginary part
 *   0      1      X + A          B
 *   1      i      X − B          A
 *   2     −1      X − A         −B
 *   3     −i      X + B         −A
 * </pre>
 */
public final class FourPartyShares {
  /** The parties whose real parts are X ± A. */
  public static final List<Integer> HOLDERS_OF_A = List.of(0, 2);

  private static final List<Integer> HOLDERS_OF_B = List.of(1, 3);

  private FourPartyShares() {}

  /** Whether a sharing under this encoding has that form, exactly. */
  public static boolean describe(ShareEncoding encoding) {
    return encoding.wide() && encoding.noise().points() == 4 && encoding.noise().colluders() == 1;
  }

  /** The two of any three parties whose real parts have the same noise. */
  static List<Integer> holdersAmong(List<Integer> points) {
    return points.containsAll(HOLDERS_OF_A) ? HOLDERS_OF_A : HOLDERS_OF_B;
  }

  /** The noise in a party's real part: 0 for A, and 1 for B. */
  static int realNoise(int point) {
    return point % 2;
  }

  /** The noise that is a party's imaginary part, which is never the one in its real part. */
  static int imaginaryNoise(int point) {
    return 1 - realNoise(point);
  }

  static int realSign(int point) {
    return point == 0 || point == 3 ? 1 : -1;
  }

  static int imaginarySign(int point) {
    return point < 2 ? 1 : -1;
  }
}
