package phasor.table.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import phasor.table.format.Workbook.Sheet;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;

/**
 * Reads one sheet of an Excel workbook. The libraries for this want the plain file on disk or all
 * of it in memory, and an upload may be in neither.
 */
final class XlsxReader implements RowReader {
  /** Stands for a formula that was saved without its result. */
  private static final String UNCALCULATED = "#CALC!";

  private static final int LAST_COLUMN = 16_384;
  private static final int SHEETS_NAMED = 10;
  private static final int COLUMNS_NAMED = 10;

  private final UploadedFile source;
  private final Workbook book;
  private final XlsxXmlCursor xml;
  private final WarningCounter hiddenRows = new WarningCounter();
  private final BitSet hiddenColumns = new BitSet();
  private final BitSet hiddenWithCells = new BitSet();
  private long number;

  /** False while a sheet is only sampled, to choose among several. */
  private boolean chosen;

  private XlsxReader(UploadedFile source, Workbook book, Sheet sheet) throws IOException {
    this.source = source;
    this.book = book;
    this.xml = book.open(sheet);
  }

  static boolean recognises(UploadedFile source) {
    return source.magic(4).equals("PK\3\4");
  }

  static RawTable open(UploadedFile source) throws IOException {
    Workbook book = new Workbook(source);
    String wanted = source.options().sheet();
    Sheet sheet = wanted == null ? likeliest(source, book) : named(wanted, book.sheets());
    XlsxReader reader = new XlsxReader(source, book, sheet);
    reader.chosen = true;
    return TableLocator.open(reader, null, source, true);
  }

  private static Sheet named(String wanted, List<Sheet> sheets) {
    for (Sheet sheet : sheets) {
      if (Cells.fold(sheet.name()).equals(Cells.fold(wanted))) {
        return sheet;
      }
    }
    if (wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= sheets.size()) {
      return sheets.get(Integer.parseInt(wanted) - 1);
    }
    throw TableException.unprocessable(
        "There is no sheet %s. Pass one of: %s."
            .formatted(TableException.quote(wanted), names(sheets)));
  }

  /** The first visible sheet that has two rows with numbers, or else the first visible one. */
  private static Sheet likeliest(UploadedFile source, Workbook book) throws IOException {
    List<Sheet> visible = book.sheets().stream().filter(sheet -> !sheet.hidden()).toList();
    if (visible.isEmpty()) {
      throw TableException.unprocessable("The workbook shows no sheet of cells. Pass sheet=NAME.");
    }
    Sheet choice = visible.get(0);
    if (visible.size() > 1) {
      for (Sheet sheet : visible.subList(0, Math.min(visible.size(), SHEETS_NAMED))) {
        List<Row> sample = new ArrayList<>();
        TableLocator.sample(new XlsxReader(source, book, sheet), sample, new WarningCounter());
        if (sample.stream().filter(Row::hasNumber).count() > 1) {
          choice = sheet;
          break;
        }
      }
      source.warn(
          "Of the sheets %s, only %s was read. For another, pass sheet=NAME."
              .formatted(names(visible), TableException.quote(choice.name())));
    }
    return choice;
  }

  private static String names(List<Sheet> sheets) {
    return sheets.stream()
        .limit(SHEETS_NAMED)
        .map(sheet -> TableException.quote(sheet.name()))
        .collect(Collectors.joining(", ", "", sheets.size() > SHEETS_NAMED ? "…" : ""));
  }

  @Override
  public @Nullable Row next() {
    while (xml.nextWithin(0)) {
      if (xml.depth() == 3 && xml.is("col") && isHidden()) {
        int last = Math.min(Workbook.index(xml.attribute("max")), LAST_COLUMN);
        int first = Math.max(Workbook.index(xml.attribute("min")), 1);
        hiddenColumns.set(Math.min(first - 1, last), last);
      } else if (xml.depth() == 3 && xml.is("row")) {
        String given = xml.attribute("r");
        long previous = number;
        number = given.isEmpty() ? number + 1 : Workbook.index(given);
        if (number <= previous) {
          throw XlsxArchive.damaged();
        }
        if (number > source.options().skip()) {
          boolean hidden = isHidden();
          Row row = row();
          if (hidden && row.filled() > 0) {
            hiddenRows.add(row);
          }
          hiddenColumns.stream()
              .limit(row.size())
              .filter(j -> !row.isBlank(j))
              .forEach(hiddenWithCells::set);
          return row;
        }
      }
    }
    if (chosen) {
      warnOfHidden();
    }
    return null;
  }

  private boolean isHidden() {
    return xml.attribute("hidden").equals("1") || xml.attribute("hidden").equals("true");
  }

  /** A filter hides rows from the person who saved the sheet, but leaves them in the file. */
  private void warnOfHidden() {
    hiddenRows.report(
        source,
        "Hidden or filtered rows that were read like the others (to leave them out, copy the"
            + " visible rows to a new sheet)");
    if (!hiddenWithCells.isEmpty()) {
      source.warn(
          "Hidden columns were read like the others: %s. To leave them out, name them in ignore."
              .formatted(
                  hiddenWithCells.stream()
                      .limit(COLUMNS_NAMED)
                      .mapToObj(XlsxReader::letters)
                      .collect(Collectors.joining(", "))));
    }
  }

  private Row row() {
    Row row = source.newRow(number, 0);
    int column = -1;
    for (int own = xml.depth(); xml.nextWithin(own); ) {
      if (xml.is("c")) {
        int previous = column;
        column = column(xml.attribute("r"), previous);
        if (column <= previous || column >= LAST_COLUMN) {
          throw XlsxArchive.damaged();
        }
        cell(row, column);
      }
    }
    return row;
  }

  private void cell(Row row, int column) {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    StringBuilder content = new StringBuilder();
    boolean formula = false;
    for (int own = xml.depth(); xml.nextWithin(own); ) {
      if (xml.is("v")) {
        xml.appendText(content);
      } else if (xml.is("is")) {
        content.replace(0, content.length(), xml.richText());
      } else {
        formula |= xml.is("f");
      }
    }
    String value = content.toString().strip();
    if (value.isEmpty()) {
      if (formula && !type.equals("str")) {
        row.set(column, UNCALCULATED);
      }
      return;
    }
    switch (type) {
      case "s" -> row.set(column, book.text(Workbook.index(value)));
      case "b" -> row.set(column, value.equals("1") || value.equals("true") ? "TRUE" : "FALSE");
      case "", "n" -> {
        double number = Cells.parse(value, '.');
        if (Double.isNaN(number)) {
          row.set(column, value);
        } else if (book.isDate(style.isEmpty() ? 0 : Workbook.index(style))) {
          row.set(column, book.date(number));
        } else {
          row.set(column, number);
        }
      }
      default -> row.set(column, value);
    }
  }

  /** A column's name in a spreadsheet, from its position from 0. */
  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }

  /** The position of a cell such as "AB12", from 0; with no letters, the one after the last. */
  private static int column(String reference, int previous) {
    int column = 0;
    for (int i = 0;
        i < Math.min(4, reference.length())
            && reference.charAt(i) >= 'A'
            && reference.charAt(i) <= 'Z';
        i++) {
      column = 26 * column + reference.charAt(i) - 'A' + 1;
    }
    return column == 0 ? previous + 1 : column - 1;
  }
}
