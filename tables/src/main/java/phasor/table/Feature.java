package phasor.table;

import org.jspecify.annotations.Nullable;
import phasor.table.source.Cells;

/**
 * One numeric column of a dataset.
 *
 * @param column the file's column that it comes from
 * @param level for a one-hot column, the value of that column for which it is 1
 */
public record Feature(String column, @Nullable String level) {
  /** The name that users see: {@code age}, or {@code colour=red}. */
  public String name() {
    return level == null ? column : column + "=" + level;
  }

  /** This feature with its level spelled as an upload stores it: 1.0 as 1, and Yes as yes. */
  public Feature key() {
    return level == null
        ? this
        : new Feature(column, CategoryLevels.key(CategoryLevels.category(Cells.trim(level))));
  }

  @Override
  public String toString() {
    return "Feature";
  }
}
