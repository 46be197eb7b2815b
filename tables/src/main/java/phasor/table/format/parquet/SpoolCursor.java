package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import phasor.table.spool.Spool;

/** Reads a stretch of a spool in order, through a buffer. To pass its end is damage. */
final class SpoolCursor {
  private final Spool spool;
  private final long end;
  private final ByteBuffer buffer;

  /** The spool's position after the buffer's last byte. */
  private long filled;

  SpoolCursor(Spool spool, long from, long end, int bufferSize) {
    require(from >= 0 && from <= end);
    this.spool = spool;
    this.end = end;
    this.filled = from;
    this.buffer = ByteBuffer.allocate((int) Math.min(bufferSize, end - from)).limit(0);
  }

  /** A new cursor at another position before the same end. */
  SpoolCursor at(long position) {
    return new SpoolCursor(spool, position, end, Math.max(1, buffer.capacity()));
  }

  long position() {
    return filled - buffer.remaining();
  }

  int readByte() {
    fill(1);
    return buffer.get() & 0xff;
  }

  long readVarint() {
    return Varints.unsigned(this::readByte);
  }

  /** The next bytes, little-endian. They are valid until this cursor is used again. */
  ByteBuffer read(int length) {
    if (length > buffer.capacity()) {
      return copy(length);
    }
    fill(length);
    ByteBuffer bytes = buffer.slice(buffer.position(), length).order(ByteOrder.LITTLE_ENDIAN);
    skip(length);
    return bytes;
  }

  /** The next bytes, little-endian, in an array of their own. */
  ByteBuffer copy(int length) {
    long from = position();
    skip(length);
    return ByteBuffer.wrap(spool.read(from, length)).order(ByteOrder.LITTLE_ENDIAN);
  }

  void skip(long length) {
    require(length >= 0 && length <= end - position());
    if (length <= buffer.remaining()) {
      buffer.position(buffer.position() + (int) length);
    } else {
      filled = position() + length;
      buffer.limit(0);
    }
  }

  private void fill(int wanted) {
    require(wanted >= 0 && wanted <= end - position());
    if (buffer.remaining() < wanted) {
      buffer.compact();
      int length = (int) Math.min(buffer.remaining(), end - filled);
      spool.read(filled, buffer.array(), buffer.position(), length);
      filled += length;
      buffer.position(buffer.position() + length).flip();
    }
  }
}
