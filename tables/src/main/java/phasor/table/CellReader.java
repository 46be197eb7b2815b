package phasor.table;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import phasor.table.source.Cells;
import phasor.table.source.Row;
import phasor.table.source.UploadedFile;
import phasor.table.source.WarningCounter;

/** Reads single cells: which of them are gaps, and what number the others hold. */
final class CellReader {
  static final String NOT_A_NUMBER = "not a number.";

  private static final Pattern QUANTITY =
      Pattern.compile("[-+(]?\\p{Sc}.*|\\(?-?\\d[\\d.,]*+ ?([%)\\p{Sc}-]|\\p{L}{1,3})");

  private final UploadedFile source;
  private final Set<String> na;
  private final double[] naNumbers;
  private final WarningCounter booleans = new WarningCounter();

  /**
   * @param na the texts that stand for a gap, or none for the usual ones
   */
  CellReader(UploadedFile source, List<String> na) {
    this.source = source;
    this.na = Set.copyOf(na);
    this.naNumbers =
        na.stream().mapToDouble(text -> Cells.parse(text, '.')).filter(Double::isFinite).toArray();
  }

  /** Whether a cell of a column of categories or classes is a gap. */
  boolean isGap(Row row, int column) {
    String text = row.text(column);
    if (na.isEmpty() || text.isEmpty()) {
      return Cells.isMissing(text);
    }
    // JSON's null and a binary NaN are no texts that a user could have meant as values.
    boolean isNull =
        row.isTyped(column)
            ? Double.isNaN(row.value(column))
            : text.equals("null") && !row.isQuoted(column);
    return isNull || na.contains(text) || isNa(Cells.parse(text, '.'));
  }

  /** Whether the cell is a text such as "NA" in quotes, which R writes only for a real value. */
  boolean isQuotedGap(Row row, int column) {
    return na.isEmpty() && row.isQuoted(column) && !row.isBlank(column) && isGap(row, column);
  }

  /** Whether a cell of a column of numbers is a gap. There, NA can be nothing else. */
  boolean isNumberGap(Row row, int column) {
    return Cells.isMissingNumber(row.text(column)) || isGap(row, column);
  }

  /** The number in a cell, or NaN for a gap. */
  double number(Row row, int column, String name) {
    double value = source.decimals().read(row, column, name);
    if (Double.isFinite(value)) {
      // Adding zero turns -0 into 0.
      return isNa(value) ? Double.NaN : value + 0.0;
    }
    if (isNumberGap(row, column)) {
      return Double.NaN;
    }
    String text = row.text(column);
    if (Cells.isBoolean(text)) {
      booleans.add(row);
      return text.equalsIgnoreCase("true") ? 1 : 0;
    }
    throw row.fault(name, complaint(text) + " Fix the cell.").code("not-a-number");
  }

  void report() {
    booleans.report(source, "Cells of true or false that were read as 1 or 0");
  }

  /** Why a text cannot stand in a column of numbers. */
  static String complaint(String text) {
    if (text.indexOf(0) >= 0) {
      return "holds a NUL byte, so the file is damaged or is not plain text.";
    }
    if (isInfinite(text)) {
      return "infinite, or beyond the range of a double.";
    }
    if (Cells.isError(text)) {
      return "a spreadsheet error or a formula that was never calculated, not a number.";
    }
    if (text.equals(Row.NESTED)) {
      return "a nested list or object, not a number. Flatten it to use it.";
    }
    if (Cells.isDate(text)) {
      return "a date or time, not a number.";
    }
    return isQuantity(text)
        ? "not a plain number: it has a unit, brackets or a trailing sign."
        : NOT_A_NUMBER;
  }

  static boolean isInfinite(String text) {
    return Cells.isInfinity(text) || Double.isInfinite(Cells.parse(text, '.'));
  }

  /** Whether the text is a number with a unit, a currency or brackets. */
  static boolean isQuantity(String text) {
    return QUANTITY.matcher(text).matches();
  }

  boolean isNa(double value) {
    return naNumbers.length > 0 && Arrays.stream(naNumbers).anyMatch(code -> code == value);
  }
}
