package phasor.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;

/** Text whose cells are separated by commas, semicolons, tabs, bars or spaces. */
final class CsvReader {
  /** In order of preference: a tab is rarely part of a cell, and a comma often. */
  private static final char[] DELIMITERS = {'\t', ';', '|', ',', CsvTokenizer.SPACES};

  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");

  /** Cells that are judged in each row. More would only take longer. */
  private static final int JUDGED_CELLS = 64;

  private CsvReader() {}

  /** Any text will do, so this format is tried last. */
  static boolean recognises(UploadedFile source) throws IOException {
    UnsupportedFormat.refuseText(source);
    String head = source.head();
    long controls = head.chars().filter(c -> c < ' ' && !Cells.isPadding((char) c)).count();
    int nul = head.indexOf(0);
    if (nul >= 0 && controls <= Math.max(1, head.length() / 50) && head.lines().count() > 1) {
      throw nulByte(head.substring(0, nul + 1).lines().count());
    }
    return nul < 0 && 50 * controls <= head.length();
  }

  static TableException nulByte(long row) {
    return TableException.malformed(
            "Row %s holds a NUL byte, so the file is damaged or is not plain text. Export it again, or remove the byte."
                .formatted(row))
        .row(row);
  }

  static RawTable open(UploadedFile source) throws IOException {
    Matcher hint = EXCEL_HINT.matcher(source.head());
    boolean hinted = hint.lookingAt();
    int skipped = Math.max(source.options().skip(), hinted ? 1 : 0);
    Character delimiter = source.options().delimiter();
    if (delimiter == null) {
      delimiter = hinted ? hint.group(1).charAt(0) : sniff(source, skipped);
    }
    source.decimals().hint(delimiter);
    return TableLocator.open(new CsvTokenizer(source, delimiter, skipped), null, source, false);
  }

  private static char sniff(UploadedFile source, int skipped) throws IOException {
    char best = ',';
    double bestScore = 0;
    for (char delimiter : DELIMITERS) {
      List<Row> sample = new ArrayList<>();
      try {
        TableLocator.sample(
            new CsvTokenizer(source, delimiter, skipped), sample, new WarningCounter());
      } catch (TableException problem) {
        // A wrong delimiter can upset the quotes. If it is the right one, reading will say so.
        if (problem.kind() == TableException.Kind.TOO_LARGE && bestScore == 0) {
          throw problem;
        }
      }
      double score = score(sample, delimiter);
      if (score > bestScore) {
        best = delimiter;
        bestScore = score;
      }
    }
    if (best == CsvTokenizer.SPACES) {
      source.warn("Cells were taken to be separated by spaces. If not, pass delimiter=comma.");
    }
    return best;
  }

  /** The right delimiter gives rows of one width, and cells that are numbers. */
  private static double score(List<Row> sample, char delimiter) {
    int width = HeaderDetector.usual(HeaderDetector.body(sample), Row::size);
    if (width < 2) {
      return 0;
    }
    List<Row> regular = sample.stream().filter(row -> row.size() == width).toList();
    double numbers = 0;
    double cells = 0;
    for (Row row : regular) {
      numbers += row.count(j -> j < JUDGED_CELLS && row.isNumber(j) && !row.text(j).endsWith(","));
      cells += row.count(j -> j < JUDGED_CELLS && !row.isBlank(j));
    }
    double numeric = numbers / Math.max(1, cells);
    return delimiter == CsvTokenizer.SPACES && numeric < 0.25
        ? 0
        : numeric + (double) regular.size() / sample.size();
  }
}
