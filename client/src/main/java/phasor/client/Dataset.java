package phasor.client;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored table.
 *
 * @param classes the label's values; empty if there is no label or it is a quantity
 * @param storage "master" or "shares-only"
 * @param state "lost" once too few shares of a shares-only dataset are left
 * @param warnings what was guessed or dropped in reading the file
 * @param suggestedType the type of training job that its label suits, if it has a label
 */
public record Dataset(
    String id,
    @Nullable String name,
    long rows,
    int features,
    @Nullable String label,
    List<String> classes,
    String storage,
    String state,
    List<Column> columns,
    List<String> warnings,
    @Nullable String suggestedType) {
  /** A dataset with no suggested type. */
  public Dataset(
      String id,
      @Nullable String name,
      long rows,
      int features,
      @Nullable String label,
      List<String> classes,
      String storage,
      String state,
      List<Column> columns,
      List<String> warnings) {
    this(id, name, rows, features, label, classes, storage, state, columns, warnings, null);
  }

  /** Its name, or its id if it has none. */
  public String title() {
    return name == null ? id : name;
  }

  /** A feature. */
  public record Column(String name, double min, double max, double mean) {
    @Override
    public String toString() {
      return name;
    }
  }
}
