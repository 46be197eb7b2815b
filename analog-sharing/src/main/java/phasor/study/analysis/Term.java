package phasor.study.analysis;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import phasor.study.plan.StudyPlan.Column;

/** One number in each row: a column's own, or 1 where a category has this level and else 0. */
public record Term(Column column, int levelIndex) {
  /** The terms of these columns, with one for every level. */
  public static List<Term> of(List<Column> columns) {
    return columns.stream()
        .flatMap(column -> IntStream.range(0, column.width()).mapToObj(k -> new Term(column, k)))
        .toList();
  }

  static List<String> names(List<Term> terms) {
    return terms.stream().map(Term::name).toList();
  }

  public @Nullable String level() {
    return column.isCategory() ? column.levels().get(levelIndex) : null;
  }

  /** {@code age}, or {@code smoker=yes}. */
  public String name() {
    return column.isCategory() ? column.name() + "=" + level() : column.name();
  }
}
