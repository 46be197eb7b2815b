package phasor.table;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import phasor.table.source.ReadOptions;
import phasor.table.source.ReadOptions.Missing;
import phasor.table.source.TableException;

/**
 * Words one refusal for all the columns that hold text or gaps, with the options that cure them.
 */
final class ColumnFaults {
  private static final int FEW = 5;

  private record Fault(int column, long row, String cause, String code) {}

  private final ColumnRoles roles;
  private final TableSurvey survey;
  private final ReadOptions options;
  private final List<Fault> faults = new ArrayList<>();
  private final List<Integer> text = new ArrayList<>();
  private final List<Integer> unusable = new ArrayList<>();
  private final List<Integer> typos = new ArrayList<>();
  private final List<Integer> gaps = new ArrayList<>();

  private ColumnFaults(ColumnRoles roles, TableSurvey survey, ReadOptions options) {
    this.roles = roles;
    this.survey = survey;
    this.options = options;
  }

  /** The refusal, if the survey found anything that these options do not get past. */
  static Optional<TableException> of(ColumnRoles roles, TableSurvey survey, ReadOptions options) {
    ColumnFaults found = new ColumnFaults(roles, survey, options);
    roles.features().forEach(found::examine);
    if (roles.label() != null) {
      found.examineGaps(roles.label(), true, "the label is missing.");
    }
    return found.faults.stream().min(Comparator.comparingLong(Fault::row)).map(found::refusal);
  }

  private void examine(int column) {
    ColumnProfile profile = survey.profile(column);
    boolean declared = roles.categorical().contains(column);
    ColumnKind kind = declared ? ColumnKind.CATEGORIES : profile.kind();
    if (options.auto() && kind != ColumnKind.NUMBERS_WITH_TYPOS) {
      if (!kind.isLeftOut()) {
        examineGaps(column, kind == ColumnKind.CATEGORIES, "the value is missing.");
      }
      return;
    }
    if (kind == ColumnKind.EMPTY && profile.firstGap(false) > 0) {
      unusable.add(column);
      faults.add(
          new Fault(column, profile.firstGap(false), "the column has no values.", "missing-value"));
    } else if (!declared && profile.wordCells() > 0) {
      (kind.isLeftOut() ? unusable : kind == ColumnKind.CATEGORIES ? text : typos).add(column);
      faults.add(new Fault(column, profile.firstWord(), profile.complaint(), "not-a-number"));
    }
    if (kind == ColumnKind.NUMBERS || kind == ColumnKind.CATEGORIES) {
      examineGaps(column, kind == ColumnKind.CATEGORIES, "the value is missing.");
    }
  }

  private void examineGaps(int column, boolean asText, String cause) {
    long row = survey.profile(column).firstGap(asText);
    if (row > 0 && options.gaps() == Missing.REFUSE) {
      gaps.add(column);
      faults.add(new Fault(column, row, cause, "missing-value"));
    }
  }

  private TableException refusal(Fault first) {
    List<Integer> units = typos.stream().filter(survey::hasUnit).toList();
    if (!units.isEmpty()) {
      long row = survey.profile(units.get(0)).firstWord();
      String cause =
          "not a number. This row has no numbers, so it seems to hold units or a second header."
              + " Remove the row.";
      return refusal(new Fault(units.get(0), row, cause, "units-row"), "", units);
    }
    List<Integer> columns = faults.stream().map(Fault::column).distinct().sorted().toList();
    List<Map<String, String>> cures = cures();
    // The summary has named the columns once, and a long list of them need not be read twice.
    String ways =
        cures.stream().map(cure -> spelled(cure, columns.size() > FEW)).collect(joining("; or "));
    String advice;
    if (columns.size() == 1) {
      String fix = text.isEmpty() && unusable.isEmpty() ? " Fix the cell" : " Change the column";
      advice = fix + (ways.isEmpty() ? "." : ", or pass " + ways + ".");
    } else {
      advice = summary(columns.size()) + (ways.isEmpty() ? "" : " Pass " + ways + ".");
    }
    if (typos.stream()
        .map(j -> survey.profile(j).complaint())
        .anyMatch(CellReader.NOT_A_NUMBER::equals)) {
      advice += " If a text stands for a gap, pass na=TEXT.";
    }
    TableException refusal = refusal(first, advice, columns);
    cures.forEach(refusal::cure);
    return refusal;
  }

  private TableException refusal(Fault first, String advice, List<Integer> columns) {
    String name = TableException.quote(roles.names().get(first.column));
    return TableException.unprocessable(
            "Row %s, column %s: %s%s".formatted(first.row, name, first.cause, advice))
        .code(first.code)
        .row(first.row)
        .columns(roles.namesOf(columns));
  }

  private String summary(int columns) {
    StringBuilder summary = new StringBuilder(" In all, " + columns + " columns are at fault.");
    if (!typos.isEmpty()) {
      summary.append(
          typos.stream()
              .limit(TableText.MOST_LISTED)
              .map(j -> TableText.list(roles.namesOf(List.of(j))) + firstRow(j))
              .collect(joining(", ", " Numbers with a cell to fix: ", ".")));
    }
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    groups.put("Text", text);
    groups.put("Ids, dates, free text or nothing", unusable);
    groups.put("Gaps", gaps);
    groups.forEach(
        (title, group) -> {
          if (!group.isEmpty()) {
            summary.append(" %s: %s.".formatted(title, TableText.list(roles.namesOf(group))));
          }
        });
    return summary.toString();
  }

  private String firstRow(int column) {
    return " (row " + survey.profile(column).firstWord() + ")";
  }

  /** Each cure gets past every fault at once. */
  private List<Map<String, String>> cures() {
    List<Map<String, String>> cures = new ArrayList<>();
    List<Integer> leftOut = Stream.concat(unusable.stream(), typos.stream()).toList();
    int left = roles.features().size() - leftOut.size();
    if (left > 0) {
      cures.add(cure(text, leftOut, "mean"));
    }
    if (!text.isEmpty() && text.size() <= FEW && left > text.size()) {
      cures.add(cure(List.of(), Stream.concat(leftOut.stream(), text.stream()).toList(), "mean"));
    }
    if (text.isEmpty() && leftOut.isEmpty() && survey.hasCompleteRow()) {
      cures.add(cure(text, leftOut, "drop"));
    }
    if (faults.size() == 1 && typos.size() == 1 && canBeCategories(typos.get(0))) {
      cures.add(cure(typos, List.of(), "mean"));
    }
    boolean autoFills = gaps.isEmpty() || options.missing() == null;
    if (!options.auto() && typos.isEmpty() && autoFills && left > 0) {
      cures.add(Map.of("auto", "true"));
    }
    return cures;
  }

  private boolean canBeCategories(int column) {
    ColumnProfile profile = survey.profile(column);
    return profile.complaint().equals(CellReader.NOT_A_NUMBER)
        && (profile.firstGap(true) == 0 || options.gaps() != Missing.REFUSE);
  }

  private Map<String, String> cure(List<Integer> categories, List<Integer> ignore, String missing) {
    Map<String, String> cure = new LinkedHashMap<>();
    if (!categories.isEmpty()) {
      cure.put("categorical", roles.optionValue(roles.categorical(), categories));
    }
    if (!ignore.isEmpty()) {
      cure.put("ignore", roles.optionValue(roles.ignored(), ignore));
    }
    if (!ignore.containsAll(gaps)) {
      cure.put("missing", missing);
    }
    return cure;
  }

  private static String spelled(Map<String, String> cure, boolean briefly) {
    return cure.entrySet().stream()
        .map(
            option ->
                briefly && option.getValue().contains(",")
                    ? option.getKey() + "=…"
                    : TableText.option(option.getKey(), option.getValue()))
        .collect(joining(" and "));
  }
}
