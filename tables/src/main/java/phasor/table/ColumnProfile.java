package phasor.table;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import phasor.table.source.Cells;
import phasor.table.source.Row;

/** Counts the kinds of cell in one column, in bounded memory, and tells its kind from them. */
final class ColumnProfile {
  /** A column with no more different values than this can be a scale or a set of categories. */
  private static final int FEW = 20;

  private static final int LEAST_IDS = 4;
  private static final int SPACES_IN_A_SENTENCE = 3;

  /** A number in which a letter stands for the digit that it resembles, or a mark is astray. */
  private static final Pattern TYPO =
      Pattern.compile("(?=.*\\d)[-\\dOoIl.,;:'`´/ ]++|[OoIl]", Pattern.DOTALL);

  private static final Pattern RANGE = Pattern.compile("\\d++ ?- ?\\d++");

  private final String name;
  private final int mostLevels;
  private final Set<Integer> words = new HashSet<>();
  private final Set<Double> numbers = new HashSet<>();

  private long numberCells;
  private long booleanCells;
  private long wordCells;
  private long numberGaps;
  private long textGaps;
  private long firstNumberGap;
  private long firstTextGap;
  private long firstWord;
  private String complaint = "";
  private boolean firstMayBeUnit;
  private boolean nested;
  private boolean hasNul;
  private boolean hasLongText;

  // These count different words, not cells.
  private int dates;
  private int quantities;
  private int typos;
  private int errors;
  private int sentences;

  /**
   * @param mostLevels the most different values that a categorical column may have
   */
  ColumnProfile(String name, int mostLevels) {
    this.name = name;
    this.mostLevels = mostLevels;
  }

  /**
   * Counts a cell, and says whether it has to be remembered as a new word.
   *
   * @param quotedIsText whether a quoted "NA" is a value among text
   */
  boolean add(Row row, int column, CellReader cells, boolean quotedIsText) {
    if (row.isTyped(column) && Double.isFinite(row.value(column))) {
      if (!cells.isNa(row.value(column))) {
        addNumber(row.value(column));
        return false;
      }
    }
    if (cells.isNumberGap(row, column)) {
      firstNumberGap = numberGaps++ == 0 ? row.number() : firstNumberGap;
      if (cells.isGap(row, column) && !(quotedIsText && cells.isQuotedGap(row, column))) {
        firstTextGap = textGaps++ == 0 ? row.number() : firstTextGap;
      }
      return false;
    }
    String text = row.text(column);
    double value = Cells.parse(text, '.');
    value = Double.isNaN(value) ? Cells.parse(text, ',') : value;
    if (Double.isFinite(value)) {
      addNumber(value);
      return false;
    }
    if (Cells.isBoolean(text)) {
      booleanCells++;
      return false;
    }
    return addWord(row, text);
  }

  private void addNumber(double value) {
    numberCells++;
    if (numbers.size() <= FEW) {
      numbers.add(value);
    }
  }

  private boolean addWord(Row row, String text) {
    if (wordCells++ == 0 || (!hasNul && text.indexOf(0) >= 0)) {
      firstWord = row.number();
      complaint = CellReader.complaint(text);
      boolean plain = complaint.equals(CellReader.NOT_A_NUMBER) && !TYPO.matcher(text).matches();
      firstMayBeUnit =
          plain || (CellReader.isQuantity(text) && text.chars().noneMatch(Character::isDigit));
    }
    nested |= text.equals(Row.NESTED);
    hasNul |= text.indexOf(0) >= 0;
    hasLongText |= text.length() > CategoryLevels.LONGEST;
    // A hash stands for the word, since a rare collision changes only a count.
    if (words.size() > mostLevels || !words.add(text.hashCode())) {
      return false;
    }
    if (!hasLongText) {
      dates += Cells.isDate(text) ? 1 : 0;
      quantities += CellReader.isQuantity(text) ? 1 : 0;
      typos += TYPO.matcher(text).matches() && !RANGE.matcher(text).matches() ? 1 : 0;
      errors += Cells.isError(text) || CellReader.isInfinite(text) ? 1 : 0;
      sentences += text.chars().filter(c -> c == ' ').count() >= SPACES_IN_A_SENTENCE ? 1 : 0;
    }
    return true;
  }

  ColumnKind kind() {
    if (wordCells == 0) {
      return numberCells + booleanCells == 0 ? ColumnKind.EMPTY : ColumnKind.NUMBERS;
    }
    if (nested) {
      return ColumnKind.NESTED;
    }
    if (hasNul || errors == words.size()) {
      return ColumnKind.NUMBERS_WITH_TYPOS;
    }
    if (numberCells >= wordCells + booleanCells) {
      return mostlyNumbers();
    }
    // Measurements stay measurements, even if most rows say "unknown".
    return numbers.size() > FEW && words.size() <= 3 ? ColumnKind.NUMBERS_WITH_TYPOS : text();
  }

  private ColumnKind mostlyNumbers() {
    boolean common = 20 * wordCells >= numberCells;
    boolean scale = numbers.size() <= FEW / 2 && wordCells >= 5L * words.size();
    if (common && scale && typos + errors + dates == 0) {
      // Such as 0, 1, 2 and 3+.
      return ColumnKind.CATEGORIES;
    }
    // Such as ticket numbers, of which some have letters.
    boolean codes = words.size() > FEW && 10 * (typos + errors + dates + quantities) < words.size();
    return common && codes ? ColumnKind.IDS : ColumnKind.NUMBERS_WITH_TYPOS;
  }

  private ColumnKind text() {
    int different = words.size();
    if (hasLongText) {
      return ColumnKind.FREE_TEXT;
    }
    if (5 * dates >= 4 * different) {
      return ColumnKind.DATES;
    }
    boolean hardlyRecur =
        different > mostLevels
            || (different >= LEAST_IDS && different == wordCells)
            || (different > FEW && (2L * different > wordCells || IdColumns.isIdName(name)));
    if (!hardlyRecur) {
      return ColumnKind.CATEGORIES;
    }
    if (10 * quantities >= 9 * different) {
      return ColumnKind.QUANTITIES;
    }
    return 2 * sentences > different ? ColumnKind.FREE_TEXT : ColumnKind.IDS;
  }

  /** The cells that cannot stand in a column of numbers. */
  long wordCells() {
    return wordCells;
  }

  /** The row of the first such cell, or 0. */
  long firstWord() {
    return firstWord;
  }

  /** What is wrong with that cell. */
  String complaint() {
    return complaint;
  }

  /** The row of the first gap if the column is read as text or as numbers, or 0. */
  long firstGap(boolean asText) {
    return asText ? firstTextGap : firstNumberGap;
  }

  /** Whether one word or currency sign stands among what are otherwise numbers. */
  boolean hasLoneWord() {
    return wordCells == 1 && numberCells > 0 && firstMayBeUnit;
  }
}
