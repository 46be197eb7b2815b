package phasor.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.SideColumn;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;

/**
 * Says which of a file's columns is the label, and which are ignored or categorical.
 *
 * @param features the columns that have no other role and are not left out
 * @param ignored the columns that were asked to be left out
 */
record ColumnRoles(
    List<String> names,
    @Nullable Integer label,
    List<Integer> features,
    Set<Integer> categorical,
    Set<Integer> ignored,
    Map<SideColumn, Integer> side) {
  private static final int NAMES_SHOWN = 12;
  private static final Pattern PLAIN_NAME = Pattern.compile("[^,\\p{Cc}]{1,80}");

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
    Map<SideColumn, Integer> side = side(options, names, label, ignored, categorical);
    table.categorical().stream()
        .filter(j -> !ignored.contains(j) && !side.containsValue(j))
        .forEach(categorical::add);
    categorical.remove(label);
    List<Integer> features = new ArrayList<>();
    for (int j = 0; j < names.size(); j++) {
      if (ignored.contains(j) || side.containsValue(j) || (label != null && j == label)) {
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
    return new ColumnRoles(names, label, features, categorical, ignored, side);
  }

  private static Map<SideColumn, Integer> side(
      ReadOptions options,
      List<String> names,
      @Nullable Integer label,
      Set<Integer> ignored,
      Set<Integer> categorical) {
    Map<SideColumn, Integer> side = new EnumMap<>(SideColumn.class);
    options
        .side()
        .forEach(
            (role, given) -> {
              if (label == null && !role.shiftsScore()) {
                throw TableException.unprocessable(
                    role.option() + " goes with a label. Pass label=COLUMN as well.");
              }
              Integer column = find(role.option(), given, names);
              if (column.equals(label)
                  || ignored.contains(column)
                  || categorical.contains(column)
                  || side.containsValue(column)) {
                throw TableException.unprocessable(
                        "%s names the column %s, which another option names too. Give each column one role."
                            .formatted(role.option(), TableException.quote(names.get(column))))
                    .columns(List.of(names.get(column)));
              }
              side.put(role, column);
            });
    return side;
  }

  /**
   * These roles with more categorical and more ignored columns.
   *
   * @param reasons why those are ignored, for a refusal if no other is left
   */
  ColumnRoles with(List<Integer> moreCategorical, List<Integer> moreIgnored, String reasons) {
    Set<Integer> allIgnored = union(ignored, moreIgnored);
    List<Integer> left = features.stream().filter(j -> !allIgnored.contains(j)).toList();
    if (left.isEmpty()) {
      throw TableException.unprocessable(
              "No column is left to be a feature, since these were left out: %s. Add a column of numbers or categories; if the cells were not told apart, pass delimiter."
                  .formatted(reasons))
          .columns(namesOf(moreIgnored));
    }
    return new ColumnRoles(
        names, label, left, union(categorical, moreCategorical), allIgnored, side);
  }

  List<String> namesOf(Collection<Integer> columns) {
    return columns.stream().map(names::get).toList();
  }

  /** The value of an option that lists all these columns: by name, or by number if need be. */
  String optionValue(Set<Integer> given, List<Integer> more) {
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    return union(given, more).stream()
        .map(
            j ->
                PLAIN_NAME.matcher(names.get(j)).matches()
                        && uses.getOrDefault(names.get(j), 0L) == 1
                    ? names.get(j)
                    : Integer.toString(j + 1))
        .collect(Collectors.joining(","));
  }

  private static Set<Integer> union(Set<Integer> some, List<Integer> more) {
    Set<Integer> all = new TreeSet<>(some);
    all.addAll(more);
    return all;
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
        throw duplicate(names.get(j), earlier, j);
      }
    }
  }

  static TableException duplicate(String name, int first, int second) {
    return TableException.unprocessable(
            "Columns %s and %s are both named %s. Rename one, or pass ignore=%s."
                .formatted(first + 1, second + 1, TableException.quote(name), second + 1))
        .code("duplicate-column")
        .columns(List.of(name));
  }

  /** Whether a column has this name, in any letter case, or this number. */
  static boolean has(String given, List<String> names) {
    return isNumberOf(given, names)
        || names.stream().map(ColumnRoles::loose).anyMatch(loose(given)::equals);
  }

  private static boolean isNumberOf(String given, List<String> names) {
    return given.matches("[1-9]\\d{0,8}") && Integer.parseInt(given) <= names.size();
  }

  private static Set<Integer> findAll(String option, List<String> given, List<String> names) {
    Set<Integer> columns = new HashSet<>();
    given.forEach(name -> columns.add(find(option, name, names)));
    return columns;
  }

  /** The column with exactly this name, else with it in any letter case, else with this number. */
  static int find(String option, String given, List<String> names) {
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
    if (isNumberOf(given, names)) {
      return Integer.parseInt(given) - 1;
    }
    // Release 0.1.0's command line looks for the words `no column "`.
    throw TableException.unprocessable(
            "There is no column %s for %s. Pass a number from 1 to %s, or one of: %s"
                .formatted(TableException.quote(given), option, names.size(), shown(names)))
        .code("unknown-column")
        .columns(List.of(given));
  }

  /** NumPy puts "# " before the first name. */
  static String loose(String name) {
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
    return "ColumnRoles";
  }
}
