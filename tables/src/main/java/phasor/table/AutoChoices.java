package phasor.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import phasor.table.source.UploadedFile;

/**
 * What the option auto makes of the columns that the other options leave open.
 *
 * @param categorical the text columns that become categories
 * @param leftOut the columns that no model can use, by their kind
 * @param labelIsText whether the label holds words, so that a quoted "NA" is one of its classes;
 *     null before a survey
 */
record AutoChoices(
    List<Integer> categorical,
    Map<ColumnKind, List<Integer>> leftOut,
    @Nullable Boolean labelIsText) {
  /** For a file that needs no choice. */
  static final AutoChoices NONE = new AutoChoices(List.of(), Map.of(), null);

  static AutoChoices of(ColumnRoles roles, TableSurvey survey) {
    List<Integer> categorical = new ArrayList<>();
    Map<ColumnKind, List<Integer>> leftOut = new EnumMap<>(ColumnKind.class);
    for (int column : roles.features()) {
      ColumnKind kind = survey.profile(column).kind();
      boolean open = !roles.categorical().contains(column);
      if (kind.isLeftOut() && (open || kind == ColumnKind.EMPTY)) {
        leftOut.computeIfAbsent(kind, any -> new ArrayList<>()).add(column);
      } else if (open && kind == ColumnKind.CATEGORIES) {
        categorical.add(column);
      }
    }
    Integer label = roles.label();
    return new AutoChoices(
        categorical, leftOut, label != null && survey.profile(label).wordCells() > 0);
  }

  /** The roles with these choices made. Each is reported with the option that would repeat it. */
  ColumnRoles applyTo(ColumnRoles given, UploadedFile source) {
    List<Integer> ignored = leftOut.values().stream().flatMap(List::stream).toList();
    if (!categorical.isEmpty()) {
      source.warn(
          "Text became categories in %s: %s."
              .formatted(
                  TableText.count(categorical.size(), "column"),
                  TableText.option(
                      "categorical", given.optionValue(given.categorical(), categorical))));
    }
    String reasons =
        leftOut.entrySet().stream()
            .map(
                group ->
                    "%s (%s)"
                        .formatted(
                            TableText.list(given.namesOf(group.getValue())),
                            group.getKey().description()))
            .collect(joining("; "));
    if (!ignored.isEmpty()) {
      source.warn(
          "Left out %s: %s."
              .formatted(
                  reasons,
                  TableText.option("ignore", given.optionValue(given.ignored(), ignored))));
    }
    return given.with(categorical, ignored, reasons);
  }
}
