package phasor.master.dataset;

import java.math.BigDecimal;
import java.math.RoundingMode;
import phasor.matrix.ColumnScale;

/**
 * Drops the digits of a recovered value that are noise, so that 17.99 comes back as 17.99.
 *
 * @param reach the most that a value may move: a quarter of the tolerance
 * @param places the fewest decimal places whose step is within that reach
 */
record Rounding(double reach, int places) {
  /** The greatest power of ten that a double holds exactly. */
  private static final int EXACT_PLACES = 22;

  static Rounding of(ColumnScale scale, double tolerance) {
    int places = (int) Math.ceil(-Math.log10(tolerance / 4) - scale.exponent() * Math.log10(2));
    return new Rounding(Math.scalb(tolerance / 4, scale.exponent()), places);
  }

  double apply(double value) {
    // The last place may be finer than the shares' own grid, so first try without it.
    double shorter = round(value, places - 1);
    return Math.abs(shorter - value) <= reach ? shorter : round(value, places);
  }

  private static double round(double value, int places) {
    if (places < 0 || places > EXACT_PLACES) {
      double rounded = new BigDecimal(value).setScale(places, RoundingMode.HALF_EVEN).doubleValue();
      return Double.isFinite(rounded) ? rounded : value;
    }
    double power = Math.pow(10, places);
    return Math.abs(value * power) < 0x1p52 ? Math.rint(value * power) / power : value;
  }
}
