package phasor.table;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import phasor.table.source.TableException;

/** The wording that warnings and refusals about columns share. */
public final class TableText {
  static final int MOST_LISTED = 200;
  private static final int LONGEST_VALUE = 200;

  private TableText() {}

  /** Such as "1 row" or "3 rows". */
  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Names in quotes, with commas between them. */
  public static String list(Collection<String> names) {
    return list(names, MOST_LISTED);
  }

  static String list(Collection<String> names, int most) {
    String more = names.size() > most ? " and " + (names.size() - most) + " more" : "";
    return names.stream().limit(most).map(TableException::quote).collect(joining(", ")) + more;
  }

  /** An option as it is written in a query, cut short if it lists thousands of columns. */
  static String option(String name, String value) {
    int most = 20 * MOST_LISTED;
    return name + "=" + (value.length() > most ? value.substring(0, most) + "…" : value);
  }

  static String shortened(String value) {
    return value.length() > LONGEST_VALUE ? value.substring(0, LONGEST_VALUE) : value;
  }
}
