package phasor.table;

import static phasor.table.source.TableException.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import phasor.table.source.Cells;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.UploadedFile;

/** Finds declared columns in a file by their names, and gathers the rows that are complete. */
final class CompleteRowsBuilder {
  private static final int CHUNK = 8192;

  private final RawTable table;
  private final UploadedFile source;
  private final List<DeclaredColumnReader> readers = new ArrayList<>();
  private final List<String> mismatches = new ArrayList<>();
  private final List<double[][]> chunks = new ArrayList<>();
  private final List<Boolean> present = new ArrayList<>();
  private int rows;

  CompleteRowsBuilder(RawTable table, UploadedFile source, List<DeclaredColumn> declared) {
    this.table = table;
    this.source = source;
    List<String> names = ColumnRoles.names(table);
    for (DeclaredColumn column : declared) {
      int[] found =
          DeclaredColumnReader.find(column.name(), names, name -> Cells.compose(Cells.trim(name)));
      present.add(found.length == 1);
      if (found.length == 1) {
        readers.add(new DeclaredColumnReader(column, found[0], source.decimals()));
      } else {
        String fault = found.length == 0 ? "no column" : "several columns named";
        mismatches.add("The file has %s %s.".formatted(fault, quote(column.name())));
      }
    }
  }

  CompleteRows read() throws IOException {
    double[] values = new double[readers.size()];
    long seen = 0;
    for (Row row; (row = table.rows().next()) != null; ) {
      source.limits().checkShape(++seen, values.length);
      boolean complete = true;
      for (int k = 0; k < values.length; k++) {
        values[k] = readers.get(k).read(row);
        complete &= !Double.isNaN(values[k]);
      }
      if (complete) {
        add(values);
      }
    }
    source.decimals().report(source);
    readers.forEach(reader -> reader.mismatch().ifPresent(mismatches::add));
    return new CompleteRows(columns(), seen - rows, mismatches, source.warnings());
  }

  private void add(double[] values) {
    if (rows % CHUNK == 0) {
      chunks.add(new double[values.length][CHUNK]);
    }
    double[][] chunk = chunks.get(rows / CHUNK);
    for (int k = 0; k < values.length; k++) {
      chunk[k][rows % CHUNK] = values[k];
    }
    rows++;
  }

  /** Frees each chunk as it is copied, so that the table is never in memory twice. */
  private double[][] columns() {
    double[] none = {};
    double[][] columns = new double[present.size()][];
    Arrays.fill(columns, none);
    int k = 0;
    for (int place = 0; place < columns.length; place++) {
      if (present.get(place)) {
        columns[place] = new double[rows];
        for (int from = 0; from < rows; from += CHUNK) {
          double[][] chunk = chunks.get(from / CHUNK);
          System.arraycopy(chunk[k], 0, columns[place], from, Math.min(CHUNK, rows - from));
          chunk[k] = none;
        }
        k++;
      }
    }
    return columns;
  }
}
