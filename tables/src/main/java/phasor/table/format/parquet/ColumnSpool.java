package phasor.table.format.parquet;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import phasor.table.source.UploadedFile;
import phasor.table.spool.Spool;

/**
 * Holds a row group's decoded columns, one after another, so that they can be read side by side. A
 * page for each column of a wide table would not fit in memory. A value is stored as its length
 * plus 1 and its bytes, and a null as 0.
 */
final class ColumnSpool {
  private static final int BUFFER = 1 << 14;
  private static final int LONGEST_VARINT = 5;

  /** What all the columns' cursors hold together, unless there are very many. */
  private static final int READ_BUFFERS = 1 << 22;

  /** A spool only grows, so at this size it is given up between two row groups. */
  private static final int RENEWAL_SIZE = 1 << 26;

  private final UploadedFile source;
  private final ByteBuffer pending = ByteBuffer.allocate(BUFFER);
  private Spool spool;
  private long columnStart;
  private long written;

  ColumnSpool(UploadedFile source) {
    this.source = source;
    this.spool = source.scratch();
  }

  /** Starts a row group. Earlier cursors may no longer be used. */
  void startGroup() {
    if (spool.size() > RENEWAL_SIZE) {
      spool.close();
      spool = source.scratch();
      columnStart = 0;
    }
  }

  void addNull() {
    addVarint(0);
  }

  void add(ByteBuffer value) {
    addVarint(value.remaining() + 1);
    while (value.remaining() > pending.remaining()) {
      pending.put(PageValues.take(value, pending.remaining()));
      flush();
    }
    pending.put(value);
  }

  /** A cursor over what was added since the last call, as one of so many columns. */
  SpoolCursor finishColumn(int columns) {
    flush();
    long from = columnStart;
    columnStart = spool.size();
    int buffer = Math.max(128, Math.min(BUFFER, READ_BUFFERS / columns));
    return new SpoolCursor(spool, from, columnStart, buffer);
  }

  /** The next value of a finished column, or null if it is missing. */
  static @Nullable ByteBuffer next(SpoolCursor column) {
    int mark = (int) column.readVarint();
    return mark == 0 ? null : column.read(mark - 1);
  }

  void close() {
    spool.close();
  }

  private void addVarint(int value) {
    if (pending.remaining() < LONGEST_VARINT) {
      flush();
    }
    int rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      pending.put((byte) (rest | 0x80));
    }
    pending.put((byte) rest);
  }

  private void flush() {
    // A dictionary can make a long text out of every bit of a page.
    written += pending.position();
    source.limits().checkSize(written);
    spool.append(pending.array(), pending.position());
    pending.clear();
  }
}
