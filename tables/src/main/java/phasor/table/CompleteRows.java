package phasor.table;

import java.util.List;

/**
 * The rows of a file that have a value in every {@link DeclaredColumn}, in memory.
 *
 * @param columns in the declared order, with a level's index for a category. One that the file
 *     lacks is empty.
 * @param incomplete how many rows were left out for a missing value
 * @param mismatches every way in which the file differs from what was declared. They quote cells.
 */
public record CompleteRows(
    double[][] columns, long incomplete, List<String> mismatches, List<String> warnings) {
  @Override
  public String toString() {
    return "CompleteRows";
  }
}
