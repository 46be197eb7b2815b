package phasor.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/**
 * Lines of "label index:value …". A first pass finds the width. A column is named by the index that
 * the file writes, so two files agree on it whichever columns each of them happens to use.
 */
final class LibsvmReader implements RowReader {
  private static final Pattern PAIRS =
      Pattern.compile(
          "[^\\s:;\"]++[ \\t]++(qid|-?\\d++):[^\\s:,;]++(\\s.*+)?|\\d++:\\S++\\s++\\d++:.*+");

  private final UploadedFile source;
  private final Lines lines;
  private final int base;
  private final int width;

  private LibsvmReader(UploadedFile source, int base, int width) throws IOException {
    this.source = source;
    this.lines = new Lines(source);
    this.base = base;
    this.width = width;
  }

  static boolean recognises(UploadedFile source) throws IOException {
    return source
        .head()
        .lines()
        .map(LibsvmReader::content)
        .filter(line -> !line.isEmpty() && !Cells.isNumber(line))
        .limit(1)
        .anyMatch(line -> PAIRS.matcher(line).matches());
  }

  static RawTable open(UploadedFile source) throws IOException {
    Lines lines = new Lines(source);
    int base = 1;
    int last = 0;
    long rows = 0;
    for (StringTokenizer tokens; (tokens = nextTokens(lines)) != null; ) {
      tokens.nextToken();
      while (tokens.hasMoreTokens()) {
        String pair = tokens.nextToken();
        if (pair.startsWith("qid:")) {
          source.warn("The query ids (qid) were left out.");
        } else {
          int index = index(pair, lines, source);
          base = Math.min(base, index);
          last = Math.max(last, index);
        }
      }
      source.limits().checkShape(++rows, last + 1 - base);
    }
    if (base == 0) {
      source.warn("Index 0 occurs, so the columns are counted from 0.");
    }
    int width = last + 1 - base;
    List<String> names = new ArrayList<>(List.of(RawTable.LABEL));
    names.addAll(RawTable.numbered(base, width));
    return new RawTable(
        names, ColumnNaming.SPARSE, Set.of(), 0, null, new LibsvmReader(source, base, width));
  }

  @Override
  public @Nullable Row next() throws IOException {
    StringTokenizer tokens = nextTokens(lines);
    if (tokens == null) {
      return null;
    }
    Row row = source.newRow(lines.number(), 1 + width);
    String label = tokens.nextToken();
    if (label.contains(":") || label.contains(",")) {
      throw row.fault(RawTable.LABEL, "a row must start with one label. Write 0 if it is unknown.");
    }
    row.add(label);
    for (int j = 0; j < width; j++) {
      row.add(0);
    }
    BitSet seen = new BitSet();
    while (tokens.hasMoreTokens()) {
      String pair = tokens.nextToken();
      if (!pair.startsWith("qid:")) {
        int index = index(pair, lines, source);
        if (seen.get(index)) {
          throw row.fault("x" + index, "the index occurs twice. Keep one of its values.");
        }
        seen.set(index);
        row.set(1 + index - base, pair.substring(pair.indexOf(':') + 1));
      }
    }
    return row;
  }

  private static @Nullable StringTokenizer nextTokens(Lines lines) throws IOException {
    for (String line; (line = lines.next()) != null; ) {
      StringTokenizer tokens = new StringTokenizer(content(line));
      if (tokens.hasMoreTokens()) {
        return tokens;
      }
    }
    return null;
  }

  private static String content(String line) {
    int comment = line.indexOf('#');
    return Cells.trim(comment < 0 ? line : line.substring(0, comment));
  }

  private static int index(String pair, Lines lines, UploadedFile source) {
    int colon = 0;
    long index = 0;
    for (char c; colon < pair.length() && (c = pair.charAt(colon)) >= '0' && c <= '9'; colon++) {
      index = Math.min(10 * index + (c - '0'), Integer.MAX_VALUE);
    }
    if (colon == 0 || colon >= pair.length() - 1 || pair.charAt(colon) != ':') {
      throw TableException.unprocessable(
              ("Row %s has an entry that is not index:value with a whole index from 0. Fix it; if"
                      + " it is the last, the file is cut short.")
                  .formatted(lines.number()))
          .code("bad-cell")
          .row(lines.number());
    }
    source.limits().checkColumns(index);
    return (int) index;
  }
}
