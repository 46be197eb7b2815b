package phasor.table.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/**
 * Splits lines into cells as RFC 4180 does, and forgives padding around quotes. Whole numbers,
 * which are most cells of most large files, never become strings.
 */
final class CsvTokenizer implements RowReader {
  /** As a delimiter: any run of spaces and tabs. */
  static final char SPACES = ' ';

  private static final int EXACT_DIGITS = 15;

  private final UploadedFile source;
  private final Lines lines;
  private final char delimiter;
  private String line = "";
  private int at;
  private int lastSize;

  CsvTokenizer(UploadedFile source, char delimiter, int skippedLines) throws IOException {
    this.source = source;
    this.lines = new Lines(source);
    this.delimiter = delimiter;
    boolean more = true;
    while (more && lines.number() < skippedLines) {
      more = lines.next() != null;
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    String first = lines.next();
    if (first == null) {
      return null;
    }
    line = first;
    at = 0;
    Row row = source.newRow(lines.number(), Math.min(lastSize, line.length() + 1));
    do {
      skipPadding();
      if (at < line.length() && line.charAt(at) == '"') {
        row.addQuoted(quoted(row));
      } else if (at < line.length() || delimiter != SPACES) {
        bare(row);
      }
    } while (at++ < line.length());
    lastSize = row.size();
    return row;
  }

  private void bare(Row row) {
    int start = at;
    long whole = 0;
    for (char c; at < line.length() && (c = line.charAt(at)) >= '0' && c <= '9'; at++) {
      whole = 10 * whole + (c - '0');
    }
    int digits = at - start;
    // A leading zero is kept, for a code such as 007 in a categorical column.
    if (atEndOfCell()
        && (digits == 1 || (digits > 1 && digits <= EXACT_DIGITS && line.charAt(start) != '0'))) {
      row.add((double) whole);
      return;
    }
    if (start == 0 && line.startsWith("# ")) {
      // NumPy writes its header as "# a b c": the mark is no cell of its own.
      at = 2;
    }
    row.add(restOfCell(start));
  }

  private String quoted(Row row) throws IOException {
    StringBuilder text = new StringBuilder();
    long firstLine = lines.number();
    int start = at++;
    while (true) {
      int quote = line.indexOf('"', at);
      if (quote < 0) {
        text.append(line, at, line.length()).append('\n');
        String more = text.length() > source.limits().maxLineLength() ? null : lines.next();
        if (more == null) {
          throw unclosed(row);
        }
        line = more;
        at = 0;
      } else if (line.startsWith("\"\"", quote)) {
        text.append(line, at, quote + 1);
        at = quote + 2;
      } else {
        text.append(line, at, quote);
        at = quote + 1;
        break;
      }
    }
    if (delimiter != SPACES) {
      skipPadding();
    }
    if (atEndOfCell()) {
      return text.toString();
    }
    if (lines.number() > firstLine) {
      // A stray quote has paired with a later cell's, and would swallow the rows between.
      throw unclosed(row);
    }
    return restOfCell(start);
  }

  private String restOfCell(int start) {
    while (!atEndOfCell()) {
      at++;
    }
    return line.substring(start, at);
  }

  private void skipPadding() {
    while (at < line.length()
        && Cells.isPadding(line.charAt(at))
        && (delimiter == SPACES || line.charAt(at) != delimiter)) {
      at++;
    }
  }

  private boolean atEndOfCell() {
    if (at == line.length()) {
      return true;
    }
    char c = line.charAt(at);
    return c == delimiter || (c == '\t' && delimiter == SPACES);
  }

  private static TableException unclosed(Row row) {
    return TableException.malformed(
            ("Row %s, column %s: a quote opens and does not close. The file is cut short, or a"
                    + " quote that is part of the text must be written twice, within quotes.")
                .formatted(row.number(), row.size() + 1))
        .row(row.number());
  }
}
