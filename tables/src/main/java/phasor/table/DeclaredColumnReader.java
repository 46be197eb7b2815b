package phasor.table;

import static phasor.table.source.TableException.quote;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import phasor.table.source.Cells;
import phasor.table.source.DecimalMark;
import phasor.table.source.Row;
import phasor.table.source.TableException;

/** Reads the cells of one declared column, and counts those that do not fit in place of failing. */
final class DeclaredColumnReader {
  private static final int CELLS_SHOWN = 5;
  private static final int MOST_SPELLINGS = 10_000;

  private final DeclaredColumn declared;
  private final int position;
  private final DecimalMark decimals;
  private final Map<String, Integer> spellings = new HashMap<>();
  private final Set<String> examples = new LinkedHashSet<>();
  private long misfits;
  private long firstMisfit;

  DeclaredColumnReader(DeclaredColumn declared, int position, DecimalMark decimals) {
    this.declared = declared;
    this.position = position;
    this.decimals = decimals;
  }

  /**
   * Where a text is in a list: exactly, or else in any letter case. It may be in several places.
   */
  static int[] find(String text, List<String> list, UnaryOperator<String> spelling) {
    String wanted = spelling.apply(text);
    int[] exact =
        IntStream.range(0, list.size())
            .filter(k -> spelling.apply(list.get(k)).equals(wanted))
            .toArray();
    return exact.length > 0
        ? exact
        : IntStream.range(0, list.size())
            .filter(k -> Cells.fold(spelling.apply(list.get(k))).equals(Cells.fold(wanted)))
            .toArray();
  }

  /** The number or the level's index, or NaN if the cell is missing or does not fit. */
  double read(Row row) {
    return declared.levels().isEmpty() ? number(row) : level(row);
  }

  Optional<String> mismatch() {
    if (misfits == 0) {
      return Optional.empty();
    }
    String expected =
        declared.levels().isEmpty() ? "plain numbers" : "among " + quoted(declared.levels());
    return Optional.of(
        "The column %s has cells that are not %s: %d from row %d on, such as %s."
            .formatted(quote(declared.name()), expected, misfits, firstMisfit, quoted(examples)));
  }

  private double number(Row row) {
    try {
      double value = decimals.read(row, position, declared.name());
      if (Double.isFinite(value)) {
        // Adding zero turns -0 into 0.
        return value + 0.0;
      }
    } catch (TableException otherDecimalMark) {
      return misfit(row);
    }
    return Cells.isMissingNumber(row.text(position)) ? Double.NaN : misfit(row);
  }

  private double level(Row row) {
    String text = row.text(position);
    Integer level = spellings.get(text);
    if (level == null) {
      int[] found =
          find(text, declared.levels(), cell -> CategoryLevels.category(Cells.trim(cell)));
      level = found.length == 1 ? found[0] : -1;
      if (spellings.size() < MOST_SPELLINGS) {
        spellings.put(text, level);
      }
    }
    // A declared level comes first, so that NA can be a region.
    if (level >= 0) {
      return level;
    }
    return Cells.isMissing(text) ? Double.NaN : misfit(row);
  }

  private double misfit(Row row) {
    if (misfits++ == 0) {
      firstMisfit = row.number();
    }
    if (examples.size() < CELLS_SHOWN) {
      examples.add(row.text(position));
    }
    return Double.NaN;
  }

  private static String quoted(Collection<String> texts) {
    return texts.stream().map(TableException::quote).collect(Collectors.joining(", "));
  }
}
