package phasor.client;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stored model.
 *
 * @param type the type of the job that made it
 * @param label the column that it predicts
 * @param inputs the columns that it reads
 */
public record Model(
    String id,
    String type,
    @Nullable String label,
    List<String> classes,
    List<Input> inputs,
    Instant createdAt) {
  /**
   * A column of the file.
   *
   * @param levels the values of a categorical column; empty for a column of numbers
   */
  public record Input(String name, List<String> levels) {}

  @Override
  public String toString() {
    return "Model[id=" + id + "]";
  }
}
