package phasor.table;

import static java.util.stream.Collectors.joining;
import static phasor.table.source.TableException.quote;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import phasor.table.source.Cells;

/**
 * Finds new data's values among the levels or classes that training saw, and reports those that are
 * spelled otherwise or are new.
 */
public final class LevelMatcher {
  /** The position of a value that is no known level. */
  public static final int UNSEEN = -1;

  private static final int NAMED = 5;
  private static final int MOST_COUNTED = 1000;
  private static final Pattern DECIMAL = Pattern.compile("[-+]?\\d{1,40}(\\.\\d{1,40})?");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private final String column;
  private final List<String> levels;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();
  private final Map<String, String> respelled = new LinkedHashMap<>();
  private final Map<String, Long> unseen = new LinkedHashMap<>();
  private long unseenRows;

  public LevelMatcher(String column, List<String> levels) {
    this.column = column;
    this.levels = levels;
    for (int k = 0; k < levels.size(); k++) {
      exact.put(exactKey(levels.get(k)), k);
      // Training kept "a" and "A" apart, so a third spelling stands for neither.
      loose.merge(looseKey(levels.get(k)), k, (one, other) -> UNSEEN);
    }
  }

  /** Whether the value is a level as it stands. */
  public boolean knows(String value) {
    return exact.containsKey(exactKey(value));
  }

  /** The position of the level that this value, found in so many rows, stands for. */
  public int find(String value, long rows) {
    Integer known = exact.get(exactKey(value));
    if (known != null) {
      return known;
    }
    int alike = loose.getOrDefault(looseKey(value), UNSEEN);
    if (alike == UNSEEN) {
      unseenRows += rows;
      if (unseen.size() < MOST_COUNTED || unseen.containsKey(value)) {
        unseen.merge(TableText.shortened(value), rows, Long::sum);
      }
    } else if (respelled.size() <= NAMED) {
      respelled.put(value, levels.get(alike));
    }
    return alike;
  }

  public void reportRespelled(Consumer<String> warnings) {
    if (!respelled.isEmpty()) {
      warnings.accept(
          "In the column %s, %s%s, as training spelled it."
              .formatted(
                  quote(column),
                  respelled.entrySet().stream()
                      .limit(NAMED)
                      .map(pair -> quote(pair.getKey()) + " was read as " + quote(pair.getValue()))
                      .collect(joining(", ")),
                  respelled.size() > NAMED ? " and so on" : ""));
    }
  }

  /** Warns of other spellings, and of the commonest new values with their counts of rows. */
  public void report(Consumer<String> warnings) {
    reportRespelled(warnings);
    if (!unseen.isEmpty()) {
      String commonest =
          unseen.entrySet().stream()
              .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
              .limit(NAMED)
              .map(it -> quote(it.getKey()) + " in " + TableText.count(it.getValue(), "row"))
              .collect(joining(", "));
      warnings.accept(
          "The column %s has values that the model never saw: %s%s. They count as none of its levels."
              .formatted(
                  quote(column),
                  commonest,
                  unseen.size() > NAMED ? " and others, " + unseenRows + " rows in all" : ""));
    }
  }

  private static String exactKey(String value) {
    return CategoryLevels.key(CategoryLevels.category(Cells.trim(value)));
  }

  /** Leaves out letter case and width, padding, a final full stop, and a number's spare zeros. */
  static String looseKey(String value) {
    String key = Cells.fold(Normalizer.normalize(value, Normalizer.Form.NFKC));
    key = SPACES.matcher(key).replaceAll(" ");
    key = key.endsWith(".") ? Cells.trim(key.substring(0, key.length() - 1)) : key;
    return DECIMAL.matcher(key).matches()
        ? new BigDecimal(key).stripTrailingZeros().toPlainString()
        : key;
  }
}
