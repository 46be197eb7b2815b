package phasor.table.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;

/**
 * Finds the table in a sheet that was laid out for people, and skips its titles, blank rows, notes
 * and totals.
 */
public final class TableLocator implements RowReader {
  private static final int SAMPLE_ROWS = 100;
  private static final int SAMPLE_WEIGHT = 1 << 21;
  private static final Pattern PANDAS_INDEX = Pattern.compile("Unnamed: \\d+(\\.\\d+)?");
  private static final Pattern TOTAL =
      Pattern.compile(
          "((grand )?totals?|totaal|totale|sum|summe|gesamt|average|итого|合計|合计):?",
          Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);

  private final RowReader rest;
  private final UploadedFile source;
  private final boolean padded;
  private final Deque<Row> ahead = new ArrayDeque<>();
  private final WarningCounter blanks = new WarningCounter();
  private final WarningCounter keptBlanks = new WarningCounter();
  private final WarningCounter remarks = new WarningCounter();
  private int width;
  private boolean totalIsValue;
  private boolean doubleSpaced;
  private boolean lastIsTotal;

  /** The number of the row last given out, or of the header; 0 before either. */
  private long previous;

  private TableLocator(RowReader rest, UploadedFile source, boolean padded) {
    this.rest = rest;
    this.source = source;
    this.padded = padded;
  }

  /**
   * Reads as far as it takes to know the columns.
   *
   * @param header the columns' names, if the format holds them apart from the rows
   * @param padded whether a row may stop early where its last cells are blank, as in a sheet
   */
  static RawTable open(RowReader rows, @Nullable Row header, UploadedFile source, boolean padded)
      throws IOException {
    return new TableLocator(rows, source, padded).open(header);
  }

  /** Adds the first rows that are not blank to {@code sample}. */
  public static void sample(RowReader rows, List<Row> sample, WarningCounter blanks)
      throws IOException {
    long weight = 0;
    while (sample.size() < SAMPLE_ROWS && (weight < SAMPLE_WEIGHT || sample.size() < 3)) {
      Row row = nextFilled(rows, blanks);
      if (row == null) {
        break;
      }
      sample.add(row);
      weight += row.weight();
    }
  }

  static boolean isFraction(Row row, int column) {
    return row.isNumber(column) && !Cells.isWhole(Cells.parse(row.text(column), '.'));
  }

  private RawTable open(@Nullable Row given) throws IOException {
    List<Row> sample = new ArrayList<>();
    sample(rest, sample, blanks);
    if (sample.isEmpty()) {
      throw TableException.unprocessable("The file has no rows. Check the export that made it.")
          .code("no-rows");
    }
    if (given != null) {
      return table(given, true, sample);
    }
    HeaderDetector heading = new HeaderDetector(sample, source);
    int top = heading.top();
    Row first = sample.get(top);
    if (top > 0) {
      source.warn("What stands above row " + first.number() + " was left out as a title.");
    }
    boolean header = heading.isHeader(top);
    return table(first, header, sample.subList(header ? top + 1 : top, sample.size()));
  }

  private RawTable table(Row first, boolean header, List<Row> below) {
    ahead.addAll(below);
    previous = header ? first.number() : 0;
    doubleSpaced =
        !padded
            && first.size() > 1
            && below.size() > 1
            && below.stream().skip(1).allMatch(row -> row.blanksAbove() == 1)
            && (header ? below.get(0).blanksAbove() == 1 : below.size() > 2);
    List<Row> data = below.stream().filter(row -> !HeaderDetector.isRemark(row)).toList();
    int shift = header && lacksIndexName(first, data) ? 1 : 0;
    int widest = widest(first, header, data) + shift;
    width =
        Math.max(
            first.extent() + shift,
            data.stream().mapToInt(Row::extent).filter(n -> n <= widest).max().orElse(0));

    int filled = width;
    if (!header && !padded && !source.options().expected().isEmpty()) {
      // Such a file is matched by its width, so a last column that is all gaps must still count.
      width = Math.max(width, first.size());
    }

    List<String> names = new ArrayList<>(RawTable.numbered(1, width));
    Set<Integer> unnamed = new TreeSet<>();
    for (int j = 0; j < width; j++) {
      String name = header && j >= shift ? first.text(j - shift) : "";
      boolean leading = unnamed.size() == j;
      if (!name.isEmpty() && !(leading && PANDAS_INDEX.matcher(name).matches())) {
        names.set(j, name);
      } else if (j >= filled || holdsNoData(data, j, header, leading)) {
        unnamed.add(j);
      } else if (header) {
        source.warn("Column " + (j + 1) + " has no name and was called " + names.get(j) + ".");
      }
    }
    return new RawTable(names, header ? ColumnNaming.HEADER : ColumnNaming.POSITION, unnamed, this);
  }

  /** The most cells that a row can have without being ragged. */
  private int widest(Row first, boolean header, List<Row> data) {
    if (!padded) {
      return first.size();
    }
    return header ? HeaderDetector.usual(data, Row::extent) : source.limits().maxColumns();
  }

  /** Whether a column with no name is empty, or the index that pandas and R write first. */
  private boolean holdsNoData(List<Row> data, int column, boolean header, boolean leading) {
    if (data.stream().allMatch(row -> row.isBlank(column))) {
      return header || (padded && leading);
    }
    return header && leading && data.stream().noneMatch(row -> isFraction(row, column));
  }

  /** R's write.table numbers the rows, in quotes, and leaves that column out of the header. */
  private boolean lacksIndexName(Row header, List<Row> data) {
    return !padded
        && header.size() > 1
        && data.size() > 1
        && IntStream.range(0, data.size())
            .allMatch(
                i ->
                    data.get(i).extent() == header.size() + 1
                        && !data.get(i).isTyped(0)
                        && data.get(i).text(0).equals(Integer.toString(i + 1)));
  }

  @Override
  public @Nullable Row next() throws IOException {
    Row row = take();
    while (row != null && isComment(row)) {
      remarks.add(row);
      previous = row.number();
      row = take();
    }
    if (row != null && source.keepsEveryRow()) {
      long above = padded ? row.number() - previous - 1 : row.blanksAbove();
      if (above > 0 && previous > 0 && !doubleSpaced) {
        return blankAbove(row, above);
      }
      previous = row.number();
      lastIsTotal = isTotal(row);
    } else if (row != null && !totalIsValue && isTotal(row)) {
      Row after = take();
      if (after == null) {
        source.warn("Row " + row.number() + ", the last, was left out as a row of totals.");
        row = null;
      } else {
        totalIsValue = true;
        ahead.addFirst(after);
      }
    }
    if (row == null) {
      if (!source.keepsEveryRow()) {
        blanks.report(source, "Blank rows left out");
      }
      if (lastIsTotal) {
        source.warn("Row " + previous + ", the last, may be a row of totals. It kept its place.");
      }
      keptBlanks.report(source, "Blank rows that kept their place");
      remarks.report(source, "Comment lines left out");
      return null;
    }
    if (row.extent() > width || (row.size() < width && !padded)) {
      throw ragged(row);
    }
    return row;
  }

  private boolean isComment(Row row) {
    boolean record = source.keepsEveryRow() && width > 1 && row.size() == width;
    return HeaderDetector.isRemark(row) && !record && (row.extent() != width || !row.hasNumber());
  }

  /** The first of the blank rows above this one, which must wait its turn. */
  private Row blankAbove(Row row, long above) {
    previous = row.number() - above;
    row.setBlanksAbove(above - 1);
    ahead.addFirst(row);
    Row blank = source.newRow(previous, 0);
    keptBlanks.add(blank);
    return blank;
  }

  private @Nullable Row take() throws IOException {
    return ahead.isEmpty() ? nextFilled(rest, blanks) : ahead.removeFirst();
  }

  /** Blank rows count as left out only if a row follows them. */
  private static @Nullable Row nextFilled(RowReader rows, WarningCounter blanks)
      throws IOException {
    long passed = 0;
    Row row = rows.next();
    while (row != null && row.extent() == 0) {
      passed++;
      row = rows.next();
    }
    if (row != null && passed > 0) {
      blanks.add(row.number() - passed, passed);
      row.setBlanksAbove(passed);
    }
    return row;
  }

  private static boolean isTotal(Row row) {
    for (int j = 0; j < row.size(); j++) {
      if (!row.isBlank(j)) {
        return !row.isTyped(j) && TOTAL.matcher(row.text(j)).matches();
      }
    }
    return false;
  }

  private TableException ragged(Row row) {
    if (row.count(j -> !row.isTyped(j) && row.text(j).indexOf(0) >= 0) > 0) {
      return CsvReader.nulByte(row.number());
    }
    boolean more = row.extent() > width;
    return TableException.unprocessable(
            "Row %s has cells up to column %s, but the table has %s. %s"
                .formatted(
                    row.number(),
                    more ? row.extent() : row.size(),
                    width,
                    more
                        ? "Put quotes around text that holds the delimiter, or give every column a"
                            + " name. If the layout was misjudged, pass delimiter or skip."
                        : "The row is incomplete or the file is cut short. Fix the row, or remove"
                            + " it."))
        .code("ragged-row")
        .row(row.number());
  }
}
