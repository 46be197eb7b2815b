package phasor.master.dataset;

import java.util.List;
import java.util.UUID;
import phasor.master.sharing.ShareableTable;
import phasor.matrix.ColumnScale;
import phasor.table.ColumnStatistics;
import phasor.table.ParsedDataset;
import phasor.table.spool.SpooledMatrix;

/** An upload's features while they are still in its spool, to be shared and then forgotten. */
record SpooledTable(UUID dataset, SpooledMatrix values, List<ColumnScale> scales)
    implements ShareableTable {
  static ShareableTable of(UUID dataset, ParsedDataset data) {
    return new SpooledTable(
        dataset, data.values(), data.statistics().stream().map(ColumnStatistics::scale).toList());
  }

  @Override
  public int rows() {
    return values.chunking().rows();
  }

  @Override
  public boolean sharesOnly() {
    return false;
  }

  @Override
  public double[] read(int firstRow, int rowCount) {
    return values.read(firstRow, rowCount);
  }
}
