package phasor.table.format;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/**
 * Tells from a file's first rows where its table starts, and whether that row names the columns.
 */
final class HeaderDetector {
  /** A row of so many consecutive numbers is no measurement. */
  private static final int LONG_RUN = 16;

  private final List<Row> sample;
  private final UploadedFile source;
  private final List<Row> body;
  private final int extent;
  private final int filled;
  private final BitSet numberColumns = new BitSet();
  private final Set<String> wanted;
  private final Set<String> expected;

  HeaderDetector(List<Row> sample, UploadedFile source) {
    this.sample = sample;
    this.source = source;
    this.body = body(sample);
    this.extent = usual(body, Row::extent);
    this.filled = usual(body, Row::filled);
    this.wanted =
        source.options().givenNames().stream().map(Cells::fold).collect(Collectors.toSet());
    this.expected =
        source.options().expected().stream().map(Cells::fold).collect(Collectors.toSet());
    int[] numbers = new int[body.stream().mapToInt(Row::size).max().orElse(0)];
    int[] words = new int[numbers.length];
    for (Row row : body) {
      for (int j = 0; j < row.size(); j++) {
        numbers[j] += row.isNumber(j) ? 1 : 0;
        words[j] += row.isWord(j) ? 1 : 0;
      }
    }
    IntStream.range(0, numbers.length)
        .filter(j -> numbers[j] > 0 && numbers[j] >= words[j])
        .forEach(numberColumns::set);
  }

  /** The rows that look like data: those with a number, or all if none has one. */
  static List<Row> body(List<Row> sample) {
    List<Row> rows = sample.stream().filter(row -> !isRemark(row) && row.hasNumber()).toList();
    return rows.isEmpty() ? sample : rows;
  }

  /** The commonest value of a measure; of two as common, the greater. */
  static int usual(List<Row> rows, ToIntFunction<Row> measure) {
    return rows.stream()
        .collect(Collectors.groupingBy(measure::applyAsInt, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  /** Whether the row starts like a comment. A cell such as "#12" or "#REF!" does not. */
  static boolean isRemark(Row row) {
    if (row.isTyped(0) || !row.text(0).startsWith("#")) {
      return false;
    }
    String first = row.text(0);
    boolean value = Cells.isError(first) || Cells.isMissing(first);
    return !value && (first.startsWith("# ") || row.filled() == 1);
  }

  /** The position in the sample of the table's first row, be it header or data. */
  int top() {
    if (source.options().skip() > 0) {
      return 0;
    }
    int top = -1;
    for (int i = 0; i < sample.size(); i++) {
      Row row = sample.get(i);
      if (isFull(row) && isNames(row)) {
        if (top < 0 || givesWay(top, i)) {
          top = i;
        }
      } else if (row.hasNumber() && isFull(row) && !isRemark(row)) {
        break;
      }
    }
    if (top >= 0) {
      return top;
    }
    // With no header to vouch for it, only what cannot be a row of the table is a title.
    top = 0;
    while (top < sample.size() - 1 && isTitle(sample.get(top))) {
      top++;
    }
    return top;
  }

  /** Whether the row at {@link #top} is a header. */
  boolean isHeader(int top) {
    Row row = sample.get(top);
    Boolean given = source.options().header();
    if (given != null) {
      return given;
    }
    if (hasWantedName(row) || (isNames(row) && !numberColumns.isEmpty())) {
      return true;
    }
    int misplaced = row.count(j -> numberColumns.get(j) && row.isWord(j));
    int numbers = row.count(row::isNumber);
    if (source.options().expectsNoHeader() && misplaced == 0) {
      return false;
    }
    boolean header =
        (isNames(row) && !recurs(row, top))
            || misplaced > numbers
            || isNumbering(row, top, misplaced > 0);
    if (!header && misplaced > 0) {
      int column =
          IntStream.range(0, row.size())
              .filter(j -> numberColumns.get(j) && row.isWord(j))
              .findFirst()
              .orElseThrow();
      throw TableException.unprocessable(
              ("Row %s has numbers, but text in column %s, above numbers. If it names the columns,"
                      + " pass header=true; if it is data, fix that cell.")
                  .formatted(row.number(), column + 1))
          .code("ambiguous-header")
          .row(row.number())
          .cure("header", "true");
    }
    source.warn(
        header
            ? "Row " + row.number() + " was taken as the header. If it is data, pass header=false."
            : "No header was found, so the columns are named x1, x2… If row %s names them, pass header=true."
                .formatted(row.number()));
    return header;
  }

  /** In a table that is all text, a row is data if most of its cells occur again below it. */
  private boolean recurs(Row row, int top) {
    List<Row> below = sample.subList(top + 1, sample.size());
    int again =
        row.count(
            j ->
                row.isWord(j)
                    && below.stream().anyMatch(other -> other.text(j).equals(row.text(j))));
    // A second copy of the header, from files that were joined, is no sign of data.
    long copies =
        below.stream()
            .filter(other -> row.count(j -> other.text(j).equals(row.text(j))) == row.size())
            .count();
    return source.options().auto() && copies == 0 && 2 * again > row.size();
  }

  /** Whether a row of words is only a preamble to a later one: set apart, or of the wrong shape. */
  private boolean givesWay(int earlier, int later) {
    Row row = sample.get(earlier);
    Row next = sample.get(later);
    if (hasWantedName(row) != hasWantedName(next)) {
      return hasWantedName(next);
    }
    boolean apart = next.number() - row.number() > later - earlier;
    boolean better =
        next.extent() == extent && (row.extent() != extent || next.filled() > row.filled());
    return !numberColumns.isEmpty() && (isRemark(row) || apart || better);
  }

  private boolean isFull(Row row) {
    boolean wide = isRemark(row) ? row.extent() == extent : row.extent() >= extent;
    return wide && 2 * row.filled() >= filled;
  }

  private boolean isNames(Row row) {
    return !row.hasNumber()
        && (numberColumns.isEmpty() || numberColumns.stream().anyMatch(row::isWord));
  }

  /** Whether most of the expected names are here; all of them, if the row could be data. */
  private boolean hasExpectedNames(Row row) {
    long found =
        IntStream.range(0, expected.isEmpty() ? 0 : row.size())
            .mapToObj(j -> Cells.fold(row.text(j)))
            .filter(expected::contains)
            .distinct()
            .count();
    return 2 * found > expected.size() && (found == expected.size() || !row.hasNumber());
  }

  private boolean hasWantedName(Row row) {
    if (hasExpectedNames(row)) {
      return true;
    }
    return !wanted.isEmpty()
        && row.count(j -> !row.isTyped(j) && wanted.contains(Cells.fold(row.text(j)))) > 0;
  }

  /** In a table of two columns, a lone word is more likely the header of "1,5" and "2,25". */
  private boolean isTitle(Row row) {
    boolean loneWord = row.filled() == 1 && row.count(row::isWord) == 1;
    return isRemark(row) || (loneWord && extent > 2 && (row.size() < extent || isNames(row)));
  }

  /** Whether the row's numbers are names: years in a run, or the 0, 1, 2… that pandas writes. */
  private boolean isNumbering(Row row, int top, boolean besideNames) {
    double[] run =
        IntStream.range(0, row.size())
            .filter(row::isNumber)
            .mapToDouble(j -> Cells.parse(row.text(j), '.'))
            .toArray();
    if (run.length < 2 || IntStream.range(0, run.length).anyMatch(k -> run[k] != run[0] + k)) {
      return false;
    }
    if (besideNames || (run[0] == 0 && row.isBlank(0))) {
      return true;
    }
    List<Row> below = sample.subList(top + 1, sample.size());
    if (run.length < 3 || below.isEmpty() || !Cells.isWhole(run[0])) {
      return false;
    }
    boolean years =
        run[0] >= 1900 && run[0] < 2100 && below.stream().noneMatch(this::startsWithYear);
    boolean fractions =
        below.stream().anyMatch(other -> other.count(j -> TableLocator.isFraction(other, j)) > 0);
    boolean continued = below.get(0).isTyped(0) && below.get(0).value(0) == run.length;
    return years || (run[0] == 0 && (fractions || (run.length >= LONG_RUN && !continued)));
  }

  private boolean startsWithYear(Row row) {
    int first = Math.max(0, numberColumns.nextSetBit(0));
    return row.text(first).matches("(19|20)\\d\\d");
  }
}
