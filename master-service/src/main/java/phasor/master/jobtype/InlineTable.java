package phasor.master.jobtype;

import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.learn.Features;
import phasor.master.http.ApiException;
import phasor.master.sharing.ShareableTable;
import phasor.matrix.ColumnScale;

/** Numbers given in a job's request. */
final class InlineTable implements ShareableTable {
  private final double[] entries;
  private final List<ColumnScale> scales;

  private InlineTable(double[] entries, int columns) {
    this.entries = entries;
    DMatrixRMaj matrix = DMatrixRMaj.wrap(entries.length / columns, columns, entries);
    scales = Features.scalesOf(SimpleMatrix.wrap(matrix));
  }

  /** One column, from the request's field of this name. */
  static InlineTable of(String field, double[] values) {
    if (values.length == 0) {
      throw empty(field);
    }
    return new InlineTable(values, 1);
  }

  static InlineTable of(String field, double[][] rows) {
    if (rows.length == 0 || rows[0].length == 0) {
      throw empty(field);
    }
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows[0].length) {
        throw ApiException.unprocessable(
            "Row %d of %s has %d numbers, and row 1 has %d. Give every row as many."
                .formatted(i + 1, field, rows[i].length, rows[0].length));
      }
    }
    return new InlineTable(
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray(), rows[0].length);
  }

  private static ApiException empty(String field) {
    return ApiException.unprocessable(field + " is empty. Give at least one number.");
  }

  @Override
  public @Nullable UUID dataset() {
    return null;
  }

  @Override
  public int rows() {
    return entries.length / columns();
  }

  @Override
  public List<ColumnScale> scales() {
    return scales;
  }

  @Override
  public boolean sharesOnly() {
    return false;
  }

  @Override
  public double[] read(int firstRow, int rowCount) {
    return Arrays.copyOfRange(entries, firstRow * columns(), (firstRow + rowCount) * columns());
  }
}
