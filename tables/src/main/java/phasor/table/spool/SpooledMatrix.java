package phasor.table.spool;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Rows of numbers in a spool, packed chunk by chunk. Once sealed, any thread may read them. */
public final class SpooledMatrix {
  private final Spool spool;
  private final int columns;
  private final int chunkRows;
  private final List<Long> offsets = new ArrayList<>(List.of(0L));
  private final double[] pending;
  private int pendingLength;
  private int rows;

  public SpooledMatrix(Spool spool, int columns) {
    this.spool = spool;
    this.columns = columns;
    this.chunkRows = Chunking.rowsPerChunk(columns);
    this.pending = new double[chunkRows * columns];
  }

  public void add(double... row) {
    System.arraycopy(row, 0, pending, pendingLength, columns);
    pendingLength += columns;
    rows++;
    if (pendingLength == pending.length) {
      flush();
    }
  }

  /** Ends the adding of rows. */
  public SpooledMatrix finish() {
    if (pendingLength > 0) {
      flush();
    }
    return this;
  }

  public Chunking chunking() {
    return new Chunking(rows, columns, chunkRows);
  }

  /** One chunk, in the form of {@link ChunkCodec}. */
  public byte[] chunk(int number) {
    long start = offsets.get(number);
    return spool.read(start, (int) (offsets.get(number + 1) - start));
  }

  /** These rows, one after the other. */
  public double[] read(int firstRow, int rowCount) {
    Objects.checkFromIndexSize(firstRow, rowCount, rows);
    Chunking chunking = chunking();
    double[] values = new double[Math.multiplyExact(rowCount, columns)];
    int last = rowCount == 0 ? -1 : chunking.chunkOf(firstRow + rowCount - 1);
    for (int number = chunking.chunkOf(firstRow); number <= last; number++) {
      chunking.copy(number, chunk(number), firstRow, values);
    }
    return values;
  }

  /** Hands over each row in turn, in an array that is used again for the next. */
  public void forEachRow(Consumer<double[]> action) {
    double[] row = new double[columns];
    for (int first = 0; first < rows; first += chunkRows) {
      byte[] packed = chunk(first / chunkRows);
      for (int i = 0; i < Math.min(chunkRows, rows - first); i++) {
        ChunkCodec.unpack(packed, i * columns, columns, row, 0);
        action.accept(row);
      }
    }
  }

  private void flush() {
    byte[] packed = ChunkCodec.pack(pending, pendingLength);
    spool.append(packed, packed.length);
    offsets.add(spool.size());
    pendingLength = 0;
  }
}
