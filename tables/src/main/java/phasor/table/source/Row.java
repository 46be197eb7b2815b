package phasor.table.source;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One row as its file gives it. A cell is a number where the format leaves no doubt, and otherwise
 * text that is still to be interpreted. Cells past the end are blank.
 */
public final class Row {
  /** The text of a cell that holds a JSON object or array. */
  public static final String NESTED = "{…}";

  /** Room for an index column and a trailing separator in a table of the greatest width. */
  private static final int SPARE_CELLS = 2;

  private final long number;
  private final UploadLimits limits;
  private double[] numbers;
  private @Nullable String[] texts;
  private int size;
  private long characters;
  private final BitSet quoted = new BitSet(0);
  private long blanksAbove;

  /** An empty row. Its number is the one that a person looking at the file would give it. */
  Row(long number, int capacity, UploadLimits limits) {
    limits.checkLine(number, 0);
    this.number = number;
    this.limits = limits;
    this.numbers = new double[capacity];
    this.texts = new String[capacity];
  }

  public long number() {
    return number;
  }

  public int size() {
    return size;
  }

  /** Roughly the memory that this row takes, in characters. */
  public long weight() {
    return characters + 8L * size;
  }

  public void add(double value) {
    set(size, value);
  }

  public void add(String text) {
    set(size, text);
  }

  public void set(int column, double value) {
    reach(column);
    numbers[column] = value;
    texts[column] = null;
  }

  public void set(int column, String text) {
    characters += text.length();
    limits.checkLine(number, characters);
    reach(column);
    texts[column] = Cells.trim(text);
  }

  public void addQuoted(String text) {
    setQuoted(size, text);
  }

  /** Sets a cell that the file marks as text, so that "NA" in it may be a value and no gap. */
  public void setQuoted(int column, String text) {
    set(column, text);
    quoted.set(column);
  }

  public boolean isQuoted(int column) {
    return quoted.get(column);
  }

  /** How many blank rows stand directly above this one. */
  public long blanksAbove() {
    return blanksAbove;
  }

  public void setBlanksAbove(long count) {
    blanksAbove = count;
  }

  /** Whether the format gave this cell as a number, which may be NaN or infinite. */
  public boolean isTyped(int column) {
    return column < size && texts[column] == null;
  }

  public double value(int column) {
    return numbers[column];
  }

  public String text(int column) {
    String text = column < size ? texts[column] : "";
    return text == null ? Cells.format(numbers[column]) : text;
  }

  public boolean isBlank(int column) {
    return !isTyped(column) && text(column).isEmpty();
  }

  public boolean isNumber(int column) {
    return isTyped(column) || Cells.isNumber(text(column));
  }

  /** Whether the cell is text that could not stand in a column of numbers. */
  public boolean isWord(int column) {
    return !isNumber(column) && !Cells.isMissingNumber(text(column));
  }

  /** The number of cells up to the last one that is not blank. */
  public int extent() {
    int extent = size;
    while (extent > 0 && isBlank(extent - 1)) {
      extent--;
    }
    return extent;
  }

  public int filled() {
    return count(column -> !isBlank(column));
  }

  public int count(IntPredicate column) {
    return (int) IntStream.range(0, size).filter(column).count();
  }

  public boolean hasNumber() {
    return IntStream.range(0, size).anyMatch(this::isNumber);
  }

  /** A refusal of one of this row's cells. It never quotes the cell. */
  public TableException fault(String column, String causeAndCure) {
    return TableException.unprocessable(
            "Row %s, column %s: %s".formatted(number, TableException.quote(column), causeAndCure))
        .code("bad-cell")
        .row(number)
        .columns(List.of(column));
  }

  private void reach(int column) {
    if (column >= numbers.length) {
      limits.checkColumns(column + 1L - SPARE_CELLS);
      int capacity = Math.min(Math.max(column + 1, 2 * size), limits.maxColumns() + SPARE_CELLS);
      numbers = Arrays.copyOf(numbers, capacity);
      texts = Arrays.copyOf(texts, capacity);
    }
    while (size <= column) {
      texts[size++] = "";
    }
  }
}
