package phasor.table.source;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.core.io.NumberInput;
import tools.jackson.core.io.NumberOutput;

/** What the text of one cell means. */
public final class Cells {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "#n/a", "<na>", "nan", "-nan", "null", "\\n", "?");

  /** These can name a category, but never a number. */
  private static final Set<String> NO_NUMBER = Set.of("none", "-", "--", ".", "–", "—");

  private static final Pattern INFINITY =
      Pattern.compile("[-+−]?(inf|infinity|∞)", Pattern.CASE_INSENSITIVE);
  private static final Pattern ERROR = Pattern.compile("#[A-Z][A-Z/0_]{2,14}[!?]");
  private static final Pattern DATE =
      Pattern.compile(
          "(\\d{1,4}[-/. ](\\d{1,2}|\\p{L}{3,9})[-/. ]\\d{1,4}|\\d{1,2}:\\d\\d"
              + "|\\p{L}{3,9} \\d{1,2},? \\d{4})([T :.,].*)?");

  /** Digits in groups of three, or of two and then three as in India, and what follows them. */
  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9]\\d{0,2}([,. '’])(?:(?:\\d{3}\\1)*+|(?:\\d\\d\\1){1,8})\\d{3}(?!\\d)(.*)");

  private static final int LONGEST_SPELLING = 400;
  private static final double EXACT_INTEGERS = 0x1p53;

  private Cells() {}

  /** The shortest text that reads back as this number; a whole one has no fraction. */
  public static String format(double value) {
    return isWhole(value) ? Long.toString((long) value) : NumberOutput.toString(value, true);
  }

  public static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < EXACT_INTEGERS;
  }

  /** The number that this text spells with this decimal mark, or else NaN. */
  public static double parse(String text, char decimal) {
    if (isPlain(text, decimal)) {
      return parsePlain(text, decimal);
    }
    if (text.length() > LONGEST_SPELLING) {
      return Double.NaN;
    }
    String ascii = toAscii(text);
    Matcher grouped = GROUPED.matcher(ascii);
    if (grouped.matches() && grouped.group(1).charAt(0) != decimal) {
      ascii = ascii.substring(0, grouped.start(2)).replace(grouped.group(1), "") + grouped.group(2);
    }
    return isPlain(ascii, decimal) ? parsePlain(ascii, decimal) : Double.NaN;
  }

  /** Whether the text is a number under either decimal mark. */
  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
  }

  public static boolean isMissing(String text) {
    return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  public static boolean isMissingNumber(String text) {
    return isMissing(text) || NO_NUMBER.contains(text.toLowerCase(Locale.ROOT));
  }

  public static boolean isInfinity(String text) {
    return INFINITY.matcher(text).matches();
  }

  /** Whether this is what a spreadsheet shows for a formula that failed. */
  public static boolean isError(String text) {
    return text.startsWith("#") && ERROR.matcher(text).matches();
  }

  public static boolean isDate(String text) {
    return DATE.matcher(text).matches();
  }

  public static boolean isBoolean(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  /** One spelling for text that looks the same, whichever system composed its accents. */
  public static String compose(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** The form in which names are compared. */
  public static String fold(String name) {
    return compose(trim(name)).toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }

  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** Spaces of any width, a stray byte-order mark, and the end-of-file mark of DOS. */
  public static boolean isPadding(char c) {
    if (c > ' ' && c < 0x80) {
      return false;
    }
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || c == 0x200B
        || c == 0xFEFF
        || c == 0x1A;
  }

  /** Java's own grammar is too wide: it takes "1d", "0x1p3" and "NaN". */
  private static boolean isPlain(String text, char decimal) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    boolean digits = end > start;
    if (end < text.length() && text.charAt(end) == decimal) {
      start = end + 1;
      end = afterDigits(text, start);
      digits |= end > start;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      start = afterSign(text, end + 1);
      end = afterDigits(text, start);
      digits &= end > start;
    }
    return digits && end == text.length();
  }

  private static double parsePlain(String text, char decimal) {
    return NumberInput.parseDouble(decimal == '.' ? text : text.replace(decimal, '.'), true);
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Maps full-width forms, the typographic minus and narrow spaces. NFKC would make 2² into 22. */
  private static String toAscii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '！' && chars[i] <= '～') {
        chars[i] = (char) (chars[i] - '！' + '!');
      } else if (chars[i] == '−') {
        chars[i] = '-';
      } else if (Character.isSpaceChar(chars[i])) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
