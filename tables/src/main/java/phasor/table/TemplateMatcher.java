package phasor.table;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.SideColumn;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/** Finds a template's columns in a new file: by name, or without names by the file's width. */
final class TemplateMatcher {
  /** The position of a column that a sparse file lacks, and that is therefore all zeros. */
  static final int ZEROS = -1;

  private static final int SHOWN = 6;

  private final RawTable table;
  private final UploadedFile source;
  private final ReadOptions options;
  private final Template template;
  private final List<String> names;
  private final List<String> inputs;

  /** The file's columns that no option has claimed. */
  private final Set<Integer> open = new LinkedHashSet<>();

  /** The template's columns for which the options or the format have settled the place. */
  private final Set<String> settled = new HashSet<>();

  private final Map<SideColumn, Integer> side = new EnumMap<>(SideColumn.class);
  private @Nullable Integer label;
  private boolean wantsLabel;

  private TemplateMatcher(RawTable table, UploadedFile source, Template template) {
    this.table = table;
    this.source = source;
    this.options = source.options();
    this.template = template;
    this.names = ColumnRoles.names(table);
    this.inputs = template.inputs();
    IntStream.range(0, names.size()).forEach(open::add);
  }

  /**
   * The roles of the file's columns, with the features in the template's order.
   *
   * @param withLabel whether to look for the label, its weights and its events
   */
  static ColumnRoles match(
      RawTable table, UploadedFile source, Template template, boolean withLabel) {
    return new TemplateMatcher(table, source, template).match(withLabel);
  }

  private ColumnRoles match(boolean withLabel) {
    wantsLabel = withLabel;
    options.ignore().forEach(this::ignore);
    boolean named = isNamed();
    claimLabel(named);
    options.side().forEach(this::claim);
    Map<String, Integer> found = named ? byName() : byPosition();

    if (label == null && template.label() != null && !inputs.contains(template.label())) {
      label = found.get(template.label());
    }
    if (options.label() != null && label == null) {
      throw lacks(List.of(options.label()));
    }
    label = wantsLabel ? label : null;
    template.rules().side().forEach((role, name) -> placeSide(role, name, found));
    List<Integer> features =
        template.columns().stream().map(name -> found.getOrDefault(name, ZEROS)).toList();
    return new ColumnRoles(names, label, features, Set.of(), Set.of(), side);
  }

  /** An option that served for the training file may name a column that this one lacks. */
  private void ignore(String given) {
    if (given.equals(template.label())) {
      wantsLabel = false;
    } else if (ColumnRoles.has(given, names) || !ColumnRoles.has(given, layout())) {
      open.remove(ColumnRoles.find("ignore", given, names));
    }
  }

  private boolean isNamed() {
    if (table.naming() == ColumnNaming.POSITION) {
      return false;
    }
    boolean header = table.naming() == ColumnNaming.HEADER;
    return table.naming() == template.naming() || (header && Set.copyOf(names).containsAll(inputs));
  }

  private void claimLabel(boolean named) {
    String given = options.label();
    String trained = template.label();
    label = table.label();
    if (given != null && label == null) {
      boolean sameName = trained != null && Cells.fold(given).equals(Cells.fold(trained));
      // A number counts this file's columns, unless its header shows where the label has moved to.
      boolean moved =
          named
              && trained != null
              && names.contains(trained)
              && given.equals("" + (layout().indexOf(trained) + 1));
      label = sameName || moved ? null : ColumnRoles.find("label", given, names);
    }
    if (label != null) {
      wantsLabel &= open.remove(label);
      settle(trained);
    }
  }

  private void claim(SideColumn role, String given) {
    if (!given.equals(template.rules().side().get(role))) {
      int column = ColumnRoles.find(role.option(), given, names);
      side.put(role, column);
      open.remove(column);
      settle(template.rules().side().get(role));
    }
  }

  private void settle(@Nullable String column) {
    if (column != null && !template.columns().contains(column)) {
      settled.add(column);
    }
  }

  private void placeSide(SideColumn role, String name, Map<String, Integer> found) {
    Integer column = found.get(name);
    if (side.containsKey(role) || (label == null && !role.shiftsScore())) {
      return;
    }
    if (column != null) {
      side.put(role, column);
    } else if (role != SideColumn.WEIGHTS) {
      throw lacks(List.of(name));
    } else if (!template.scoring()) {
      source.warn(
          "There is no column %s of weights, so all rows count alike."
              .formatted(TableException.quote(name)));
    }
  }

  /** Names match exactly, or else in any letter case. One column never stands for two. */
  private Map<String, Integer> byName() {
    List<String> wanted = Stream.concat(needed().stream(), targets().stream()).distinct().toList();
    Map<String, List<Integer>> exact = open.stream().collect(groupingBy(names::get));
    Set<String> taken = Set.copyOf(wanted);
    Map<String, List<Integer>> alike =
        open.stream()
            .filter(j -> !taken.contains(names.get(j)))
            .collect(groupingBy(j -> ColumnRoles.loose(names.get(j)), HashMap::new, toList()));
    Map<String, Integer> found = new HashMap<>();
    for (String name : wanted) {
      List<Integer> columns =
          exact.containsKey(name) ? exact.get(name) : alike.remove(ColumnRoles.loose(name));
      if (columns != null && columns.size() > 1) {
        throw ColumnRoles.duplicate(name, columns.get(0), columns.get(1));
      }
      if (columns != null) {
        found.put(name, columns.get(0));
      }
    }
    List<String> lacking = needed().stream().filter(name -> !found.containsKey(name)).toList();
    if (!lacking.isEmpty() && table.naming() != ColumnNaming.SPARSE) {
      throw lacks(lacking);
    }
    return found;
  }

  /** Tries each list of columns that such a file may have. All that fit its width must agree. */
  private Map<String, Integer> byPosition() {
    List<Integer> all = List.copyOf(open);
    List<Integer> filled = all.stream().filter(j -> !table.unnamed().contains(j)).toList();
    List<String> needed = needed();
    if (table.naming() == ColumnNaming.SPARSE && all.size() <= template.columns().size()) {
      return zip(template.columns(), all);
    }
    List<List<String>> layouts = layouts();
    List<Map<String, Integer>> fits = new ArrayList<>();
    for (List<Integer> columns : List.of(filled, all)) {
      layouts.stream()
          .filter(layout -> layout.size() == columns.size())
          .forEach(layout -> fits.add(zip(layout, columns)));
    }
    if (fits.isEmpty()) {
      String widths =
          layouts.stream().map(List::size).distinct().map(String::valueOf).collect(joining(" or "));
      throw TableException.unprocessable(
              "The file has %s and no names to match them by, where %s would fit. Give it the training file's columns in their order, or a header row with: %s."
                  .formatted(TableText.count(all.size(), "column"), widths, TableText.list(needed)))
          .code("missing-column");
    }
    Map<String, Integer> agreed = new HashMap<>(fits.get(0));
    fits.forEach(fit -> agreed.entrySet().retainAll(fit.entrySet()));
    if (!agreed.keySet().containsAll(needed)) {
      throw TableException.unprocessable(
              "The file has no names for its %s, and they fit the training file's in more than one way. Leave out with ignore those that are no features, or add a header row with: %s."
                  .formatted(TableText.count(all.size(), "column"), TableText.list(needed)))
          .code("ambiguous-columns");
    }
    reportPositions(needed, agreed);
    return agreed;
  }

  /** The training file's columns, with or without those that it left out and its targets. */
  private List<List<String>> layouts() {
    Set<String> used = new HashSet<>(inputs);
    used.addAll(targets());
    Set<String> targets = Set.copyOf(targets());
    Predicate<String> isLabel = name -> name.equals(template.label());
    List<Predicate<String>> forms =
        List.of(name -> true, isLabel.negate(), name -> !targets.contains(name));
    boolean needsLabel = options.label() != null && label == null;
    List<List<String>> layouts = new ArrayList<>();
    for (List<String> columns :
        List.of(layout(), layout().stream().filter(used::contains).toList())) {
      for (Predicate<String> form : forms) {
        layouts.add(columns.stream().filter(form).filter(it -> !settled.contains(it)).toList());
      }
    }
    List<List<String>> labelled =
        layouts.stream().filter(it -> it.stream().anyMatch(isLabel)).toList();
    return needsLabel && !labelled.isEmpty() ? labelled : layouts;
  }

  /** The training file's columns, or only the inputs where a name does not tell its place. */
  private List<String> layout() {
    List<String> columns = template.rules().columns();
    Set<String> different = Set.copyOf(columns);
    return different.size() == columns.size() && different.containsAll(inputs) ? columns : inputs;
  }

  private void reportPositions(List<String> needed, Map<String, Integer> found) {
    List<String> moved =
        needed.stream()
            .filter(name -> !name.equals(names.get(Objects.requireNonNull(found.get(name)))))
            .toList();
    if (!moved.isEmpty()) {
      source.warn(
          moved.stream()
              .limit(SHOWN)
              .map(
                  name ->
                      "column %s as %s"
                          .formatted(
                              Objects.requireNonNull(found.get(name)) + 1,
                              TableException.quote(name)))
              .collect(
                  joining(
                      ", ",
                      "Columns were matched by position: ",
                      moved.size() > SHOWN ? " and so on." : ".")));
    }
  }

  private List<String> needed() {
    return inputs.stream().filter(name -> !settled.contains(name)).toList();
  }

  /** The columns that only training and testing need. */
  private List<String> targets() {
    Set<String> scored = Set.copyOf(inputs);
    return Stream.concat(
            Stream.ofNullable(template.label()), template.rules().side().values().stream())
        .filter(name -> !scored.contains(name) && !settled.contains(name))
        .toList();
  }

  private static Map<String, Integer> zip(List<String> layout, List<Integer> columns) {
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, columns.size()).forEach(k -> places.put(layout.get(k), columns.get(k)));
    return places;
  }

  private static TableException lacks(List<String> columns) {
    return TableException.unprocessable(
            "The file lacks the column%s %s, which training had. Add or rename %s."
                .formatted(
                    columns.size() == 1 ? "" : "s",
                    TableText.list(columns),
                    columns.size() == 1 ? "it" : "them"))
        .code("missing-column")
        .columns(columns);
  }
}
