package phasor.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.utils.WCWidth;

/** Text and numbers as people read them. */
final class Text {
  /** What a terminal obeys: controls, line separators, and marks that reorder text. */
  private static final Pattern ACTIVE =
      Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u061c\\u200e\\u200f\\u202a-\\u202e\\u2066-\\u2069]");

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm").withZone(ZoneId.systemDefault());

  private Text() {}

  /** The text with all that a terminal would obey spelled out, the way JSON spells it. */
  static String inert(String text) {
    return ACTIVE
        .matcher(text)
        .replaceAll(m -> Matcher.quoteReplacement("\\u%04x".formatted((int) m.group().charAt(0))));
  }

  /** How many cells of a terminal the text takes. */
  static int width(String text) {
    return text.codePoints().map(WCWidth::wcwidth).sum();
  }

  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  /** Four significant digits, with an exponent only for the very large and very small. */
  static String number(double value) {
    double size = Math.abs(value);
    if (size != 0 && (size < 1e-4 || size >= 1e7)) {
      return scientific(value, 4, RoundingMode.HALF_EVEN);
    }
    int digits = size >= 1e4 ? 1 + (int) Math.log10(size) : 4;
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Two digits of an upper bound, rounded up so that it stays one. */
  static String bound(double value) {
    return value == 0 || value == 1 ? number(value) : scientific(value, 2, RoundingMode.UP);
  }

  static String scientific(double value, int digits, RoundingMode rounding) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits, rounding));
    return String.format(Locale.ROOT, "%." + (digits - 1) + "e", rounded)
        .replaceFirst("e\\+?(-?)0?(?=\\d)", "e$1");
  }

  static String complex(double real, double imaginary) {
    return scientific(real, 4, RoundingMode.HALF_EVEN)
        + (imaginary < 0 ? " - " : " + ")
        + scientific(Math.abs(imaginary), 4, RoundingMode.HALF_EVEN)
        + " i";
  }

  static String percent(double fraction) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * fraction);
  }

  static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  static String time(Instant instant) {
    return TIME.format(instant);
  }
}
