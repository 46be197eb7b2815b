package phasor.table.format.parquet;

import java.util.function.IntSupplier;

/** Integers of seven bits to a byte, the lowest first. */
final class Varints {
  private Varints() {}

  static long unsigned(IntSupplier bytes) {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE; shift += 7) {
      int next = bytes.getAsInt();
      value |= (next & 0x7fL) << shift;
      if ((next & 0x80) == 0) {
        return value;
      }
    }
    throw ParquetFaults.damaged();
  }

  /** Zigzag coding: 0, −1, 1, −2… */
  static long signed(IntSupplier bytes) {
    long coded = unsigned(bytes);
    return (coded >>> 1) ^ -(coded & 1);
  }
}
