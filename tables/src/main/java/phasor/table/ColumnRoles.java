package phasor.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;

/**
 * Says which of a file's columns is the label, and which are ignored or categorical.
 *
 * @param features the columns that are neither the label nor left out
 */
record ColumnRoles(
    List<String> names, @Nullable Integer label, List<Integer> features, Set<Integer> categorical) {
  private static final int NAMES_SHOWN = 12;

  static ColumnRoles of(RawTable table, UploadedFile source) {
    ReadOptions options = source.options();
    List<String> names = names(table);
    Set<Integer> ignored = findAll("ignore", options.ignore(), names);
    Set<Integer> categorical = findAll("categorical", options.categorical(), names);
    Integer label = table.label();
    if (options.label() != null) {
      int given = find("label", options.label(), names);
      if (label != null && label != given && !ignored.contains(label)) {
        throw TableException.unprocessable(
            "This upload brings its own labels. Leave out the option label, or add ignore=label.");
      }
      if (ignored.contains(given) || categorical.contains(given)) {
        throw TableException.unprocessable(
            "The column %s is the label. Take it out of ignore and categorical."
                .formatted(TableException.quote(names.get(given))));
      }
      label = given;
    } else if (label != null && ignored.contains(label)) {
      label = null;
    }
    if (label == null && !options.classes().isEmpty()) {
      throw TableException.unprocessable(
          "classes picks rows by their label. Pass label=COLUMN as well.");
    }
    categorical.addAll(table.categorical());
    List<Integer> features = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (ignored.contains(j) || (label != null && j == label)) {
        continue;
      }
      if (table.unnamed().contains(j) && !categorical.contains(j)) {
        source.warn("Column " + (j + 1) + " has no name and was left out as an index or a margin.");
      } else {
        features.add(j);
      }
    }
    if (features.isEmpty()) {
      throw TableException.unprocessable(
          "No column is left to be a feature. Check label and ignore; if the cells were not told"
              + " apart, pass delimiter.");
    }
    refuseDoubles(names, features);
    return new ColumnRoles(names, label, features, categorical);
  }

  /** The names without padding, and with their accents composed. */
  static List<String> names(RawTable table) {
    List<String> names = table.names().stream().map(Cells::trim).map(Cells::compose).toList();
    for (int j = 0; j < names.size(); j++) {
      if (names.get(j).length() > UploadLimits.LONGEST_NAME) {
        throw TableException.tooLarge(
            ("The name of column %s is longer than the limit of %s characters. Shorten it; if the"
                    + " cells were not told apart, pass delimiter.")
                .formatted(j + 1, UploadLimits.LONGEST_NAME));
      }
    }
    return names;
  }

  private static void refuseDoubles(List<String> names, List<Integer> features) {
    Map<String, Integer> seen = new HashMap<>();
    for (int j : features) {
      Integer earlier = seen.put(names.get(j), j);
      if (earlier != null) {
        throw TableException.unprocessable(
            "Columns %s and %s are both named %s. Rename one, or pass ignore=%s."
                .formatted(earlier + 1, j + 1, TableException.quote(names.get(j)), j + 1));
      }
    }
  }

  private static Set<Integer> findAll(String option, List<String> given, List<String> names) {
    Set<Integer> columns = new HashSet<>();
    given.forEach(name -> columns.add(find(option, name, names)));
    return columns;
  }

  /** The column with exactly this name, else with it in any letter case, else with this number. */
  private static int find(String option, String given, List<String> names) {
    List<UnaryOperator<String>> forms = List.of(Cells::compose, ColumnRoles::loose);
    for (UnaryOperator<String> form : forms) {
      String wanted = form.apply(given);
      int[] found =
          IntStream.range(0, names.size())
              .filter(j -> form.apply(names.get(j)).equals(wanted))
              .toArray();
      if (found.length == 1) {
        return found[0];
      }
      if (found.length > 1) {
        throw TableException.unprocessable(
            "%s names %s, and so are columns %s and %s called. Pass the number of one."
                .formatted(option, TableException.quote(given), found[0] + 1, found[1] + 1));
      }
    }
    if (given.matches("[1-9]\\d{0,8}") && Integer.parseInt(given) <= names.size()) {
      return Integer.parseInt(given) - 1;
    }
    throw TableException.unprocessable(
            "There is no column %s for %s. Pass a number from 1 to %s, or one of: %s"
                .formatted(TableException.quote(given), option, names.size(), shown(names)))
        .code("unknown-column")
        .columns(List.of(given));
  }

  /** NumPy puts "# " before the first name. */
  private static String loose(String name) {
    return Cells.fold(name.startsWith("# ") ? name.substring(2) : name);
  }

  /** A label is usually first or last, so a long list shows both ends. */
  private static String shown(List<String> names) {
    int half = NAMES_SHOWN / 2;
    return IntStream.range(0, names.size())
        .filter(j -> j <= half || j >= names.size() - half)
        .mapToObj(
            j -> j == half && names.size() > NAMES_SHOWN ? "…" : TableException.quote(names.get(j)))
        .collect(Collectors.joining(", ", "", "."));
  }

  @Override
  public String toString() {
    return "Roles";
  }
}
