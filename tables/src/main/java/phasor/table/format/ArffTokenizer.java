package phasor.table.format;

import phasor.table.source.Cells;
import phasor.table.source.TableException;

/** The words of one line of an ARFF file. Commas and spaces part them, and % starts a comment. */
final class ArffTokenizer {
  private final String line;
  private final long number;
  private int at;
  private boolean quoted;

  ArffTokenizer(String line, long number) {
    this.line = line;
    this.number = number;
  }

  long number() {
    return number;
  }

  boolean atEnd() {
    while (at < line.length() && Cells.isPadding(line.charAt(at))) {
      at++;
    }
    return at == line.length() || line.charAt(at) == '%';
  }

  /** Passes this mark, if it comes next. */
  boolean take(char mark) {
    boolean found = isAt(mark);
    at += found ? 1 : 0;
    return found;
  }

  boolean isAt(char mark) {
    return !atEnd() && line.charAt(at) == mark;
  }

  /** The next word, which is empty if a mark or the line's end comes first. */
  String word() {
    return text(true);
  }

  /** The same, but up to a comma: writers other than Weka leave spaces in a value unquoted. */
  String phrase() {
    return text(false);
  }

  /** Whether the last word was in quotes. */
  boolean wasQuoted() {
    return quoted;
  }

  /** Whether commas part the rest of the line. If not, spaces do. */
  boolean hasComma() {
    int from = at;
    while (!atEnd() && !isAt(',')) {
      if (!take('{') && !take('}')) {
        word();
      }
    }
    boolean found = isAt(',');
    at = from;
    return found;
  }

  TableException fault(String causeAndCure) {
    return TableException.malformed("Row " + number + " of the ARFF file: " + causeAndCure);
  }

  private String text(boolean endsAtSpace) {
    quoted = isAt('\'') || isAt('"');
    if (quoted) {
      return inQuotes(line.charAt(at++));
    }
    int start = at;
    while (at < line.length() && !endsWord(endsAtSpace, at == start)) {
      at++;
    }
    return Cells.trim(line.substring(start, at));
  }

  /** A % within a word, as in 50%, is part of it. */
  private boolean endsWord(boolean endsAtSpace, boolean first) {
    char c = line.charAt(at);
    return c == ','
        || c == '{'
        || c == '}'
        || (c == '%' && (first || Cells.isPadding(line.charAt(at - 1))))
        || (endsAtSpace && Cells.isPadding(c));
  }

  private String inQuotes(char quote) {
    StringBuilder text = new StringBuilder();
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (c == quote) {
        return text.toString();
      }
      text.append(c == '\\' && at < line.length() ? escaped(line.charAt(at++)) : c);
    }
    throw fault(
        "a quote opens and does not close. Close it; if the row is the last, the file is cut"
            + " short.");
  }

  private static char escaped(char c) {
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> c;
    };
  }
}
