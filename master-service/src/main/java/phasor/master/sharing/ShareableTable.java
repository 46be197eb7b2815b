package phasor.master.sharing;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import phasor.matrix.ColumnScale;

/** Numbers to be shared: a dataset's features, or values given with a job. */
public interface ShareableTable {
  /** The dataset whose sharings and ledger these are, or null for values given with a job. */
  @Nullable UUID dataset();

  int rows();

  List<ColumnScale> scales();

  /** Whether only the parties hold the numbers, so that {@link #read} cannot serve. */
  boolean sharesOnly();

  /**
   * Rows in the file's own units, row after row. Several threads may call this at once, and a row
   * reads the same every time: one noise over two values would give their difference away.
   */
  double[] read(int firstRow, int rowCount);

  default int columns() {
    return scales().size();
  }
}
