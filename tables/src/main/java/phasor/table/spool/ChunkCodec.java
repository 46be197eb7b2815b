package phasor.table.spool;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The stored form of a run of numbers: a version byte, a type byte, and then the values,
 * little-endian, in the narrowest type that holds every one of them exactly.
 */
public final class ChunkCodec {
  private static final byte VERSION = 1;
  private static final byte UINT8 = 1;
  private static final byte INT16 = 2;
  private static final byte FLOAT32 = 4;
  private static final byte FLOAT64 = 8;
  private static final int HEADER = 2;

  private ChunkCodec() {}

  /** Packs the first {@code count} values. */
  public static byte[] pack(double[] values, int count) {
    byte width = narrowest(values, count);
    ByteBuffer out = ByteBuffer.allocate(HEADER + width * count).order(ByteOrder.LITTLE_ENDIAN);
    out.put(VERSION).put(width);
    switch (width) {
      case UINT8 -> {
        byte[] bytes = out.array();
        for (int i = 0; i < count; i++) {
          bytes[HEADER + i] = (byte) (int) values[i];
        }
      }
      case INT16 -> {
        for (int i = 0; i < count; i++) {
          out.putShort((short) values[i]);
        }
      }
      case FLOAT32 -> {
        for (int i = 0; i < count; i++) {
          out.putFloat((float) values[i]);
        }
      }
      default -> out.asDoubleBuffer().put(values, 0, count);
    }
    return out.array();
  }

  /** Copies {@code count} values, from value {@code first} on, to {@code into} at {@code at}. */
  public static void unpack(byte[] packed, int first, int count, double[] into, int at) {
    if (packed[0] != VERSION) {
      throw new IllegalStateException("Numbers stored in version " + packed[0] + " are unknown");
    }
    int start = HEADER + packed[1] * first;
    ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).position(start);
    switch (packed[1]) {
      case UINT8 -> {
        for (int i = 0; i < count; i++) {
          into[at + i] = packed[start + i] & 0xff;
        }
      }
      case INT16 -> {
        for (int i = 0; i < count; i++) {
          into[at + i] = in.getShort();
        }
      }
      case FLOAT32 -> {
        for (int i = 0; i < count; i++) {
          into[at + i] = in.getFloat();
        }
      }
      case FLOAT64 -> in.asDoubleBuffer().get(into, at, count);
      default -> throw new IllegalStateException("Numbers of type " + packed[1] + " are unknown");
    }
  }

  private static byte narrowest(double[] values, int count) {
    // Each type holds all that the one before it does, so the scan never goes back.
    int i = 0;
    while (i < count && values[i] == ((int) values[i] & 0xff)) {
      i++;
    }
    if (i == count) {
      return UINT8;
    }
    while (i < count && values[i] == (short) values[i]) {
      i++;
    }
    if (i == count) {
      return INT16;
    }
    while (i < count && values[i] == (float) values[i]) {
      i++;
    }
    return i == count ? FLOAT32 : FLOAT64;
  }
}
