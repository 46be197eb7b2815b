package phasor.table.spool;

/** How a table's rows are cut into chunks: every chunk but the last has {@code chunkRows} rows. */
public record Chunking(int rows, int columns, int chunkRows) {
  /** Small enough that a block of rows to be shared decrypts little that it does not need. */
  private static final int CHUNK_VALUES = 1 << 15;

  static int rowsPerChunk(int columns) {
    return Math.max(1, CHUNK_VALUES / columns);
  }

  public int chunks() {
    return rows == 0 ? 0 : chunkOf(rows - 1) + 1;
  }

  public int chunkOf(int row) {
    return row / chunkRows;
  }

  /** Copies a chunk's part of the rows that {@code into} holds, which start at {@code firstRow}. */
  public void copy(int chunk, byte[] packed, int firstRow, double[] into) {
    int start = chunk * chunkRows;
    int from = Math.max(start, firstRow);
    int to = Math.min(start + chunkRows, firstRow + into.length / columns);
    ChunkCodec.unpack(
        packed, (from - start) * columns, (to - from) * columns, into, (from - firstRow) * columns);
  }
}
