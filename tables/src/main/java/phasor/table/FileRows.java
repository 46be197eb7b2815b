package phasor.table;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/**
 * Where a dataset's rows stand in its file, so that a job can name a row as an editor shows it. Its
 * JSON is stored with the dataset.
 *
 * @param runs the stretches of rows that follow each other in the file, up to a limit
 */
public record FileRows(List<Run> runs) {
  private static final int MOST_RUNS = 200;

  /** So many rows, the first of which has this number in the file. */
  public record Run(long first, long count) {}

  /** The number in the file of the row at an index from 0, unless it lies past the limit. */
  public OptionalLong number(long index) {
    long left = index;
    for (Run run : runs) {
      if (left < run.count()) {
        return OptionalLong.of(run.first() + left);
      }
      left -= run.count();
    }
    return OptionalLong.empty();
  }

  /** Takes the numbers of the rows that are kept, in order. */
  static final class Builder {
    private final List<Run> runs = new ArrayList<>();
    private long first;
    private long count;

    void add(long number) {
      if (number != first + count) {
        endRun();
        first = number;
      }
      count++;
    }

    FileRows build() {
      endRun();
      return new FileRows(List.copyOf(runs));
    }

    private void endRun() {
      if (count > 0 && runs.size() < MOST_RUNS) {
        runs.add(new Run(first, count));
      }
      count = 0;
    }
  }
}
