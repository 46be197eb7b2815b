package phasor.learn;

import org.jspecify.annotations.Nullable;

/**
 * What a warning calls one column of a table.
 *
 * @param column the file's column that it comes from
 * @param level for a one-hot column, the value for which it is 1
 */
public record FeatureName(String column, @Nullable String level) {
  boolean isLevel() {
    return level != null;
  }

  String text() {
    return level == null ? column : column + "=" + level;
  }

  String quoted() {
    return Phrases.quoted(text());
  }

  @Override
  public String toString() {
    return "FeatureName";
  }
}
