package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.nio.charset.StandardCharsets;

/**
 * One struct in Thrift's compact protocol, as Parquet's footer and page headers are written. It
 * holds only its own numbers. Texts, lists and inner structs are read when they are asked for, so
 * no footer is ever in memory, whatever lengths it claims.
 */
final class ThriftStruct {
  private static final int TRUE = 1;
  private static final int FALSE = 2;
  private static final int BYTE = 3;
  private static final int I16 = 4;
  private static final int I32 = 5;
  private static final int I64 = 6;
  private static final int DOUBLE = 7;
  private static final int BINARY = 8;
  private static final int LIST = 9;
  private static final int SET = 10;
  private static final int MAP = 11;
  private static final int STRUCT = 12;

  private static final int FIELDS_KEPT = 20;
  private static final int MAX_DEPTH = 16;

  private final SpoolCursor origin;

  /** For each field's number its type, or 0 if it is absent. */
  private final byte[] types = new byte[FIELDS_KEPT];

  /** An integer's value, and for any other field its position. */
  private final long[] values = new long[FIELDS_KEPT];

  /** A list of structs, to be read once and in order. */
  static final class Sequence {
    private final SpoolCursor in;
    private long left;

    private Sequence(SpoolCursor in) {
      this.in = in;
      int header = in.readByte();
      left = listSize(header, in);
      require(left == 0 || (header & 15) == STRUCT);
    }

    boolean hasNext() {
      return left > 0;
    }

    ThriftStruct next() {
      require(left-- > 0);
      return read(in);
    }
  }

  private ThriftStruct(SpoolCursor in, int depth) {
    origin = in;
    long field = 0;
    for (int header; (header = in.readByte()) != 0; ) {
      int type = header & 15;
      field = header >> 4 == 0 ? Varints.signed(in::readByte) : field + (header >> 4);
      long value = in.position();
      if (type >= I16 && type <= I64) {
        value = Varints.signed(in::readByte);
      } else if (type != TRUE && type != FALSE) {
        skip(in, type, depth);
      }
      if (field >= 0 && field < FIELDS_KEPT) {
        types[(int) field] = (byte) type;
        values[(int) field] = value;
      }
    }
  }

  /** Reads a struct, and leaves the cursor after it. */
  static ThriftStruct read(SpoolCursor in) {
    return new ThriftStruct(in, 0);
  }

  boolean has(int field) {
    return types[field] != 0;
  }

  /** A size, count, offset or kind, none of which is negative. */
  long number(int field) {
    require(signed(field) >= 0);
    return values[field];
  }

  long signed(int field) {
    require(types[field] >= I16 && types[field] <= I64);
    return values[field];
  }

  int integer(int field) {
    require(number(field) <= Integer.MAX_VALUE);
    return (int) values[field];
  }

  int integer(int field, int ifAbsent) {
    return has(field) ? integer(field) : ifAbsent;
  }

  boolean isFalse(int field) {
    return types[field] == FALSE;
  }

  /** A text, or its start if it has more bytes than this. */
  String text(int field, int mostBytes) {
    SpoolCursor in = open(field, BINARY);
    long length = in.readVarint();
    return StandardCharsets.UTF_8.decode(in.read((int) Math.min(length, mostBytes))).toString();
  }

  ThriftStruct struct(int field) {
    return read(open(field, STRUCT));
  }

  Sequence structs(int field) {
    return new Sequence(open(field, LIST));
  }

  private SpoolCursor open(int field, int type) {
    require(types[field] == type);
    return origin.at(values[field]);
  }

  /** Every value takes at least a byte, so no claimed count outlasts the file. */
  private static void skip(SpoolCursor in, int type, int depth) {
    require(depth < MAX_DEPTH);
    switch (type) {
      case TRUE, FALSE, BYTE -> in.skip(1);
      case I16, I32, I64 -> in.readVarint();
      case DOUBLE -> in.skip(Double.BYTES);
      case BINARY -> in.skip(in.readVarint());
      case STRUCT -> skipStruct(in, depth + 1);
      case LIST, SET -> {
        int header = in.readByte();
        for (long left = listSize(header, in); left > 0; left--) {
          skip(in, header & 15, depth + 1);
        }
      }
      case MAP -> {
        long left = in.readVarint();
        for (int kinds = left == 0 ? 0 : in.readByte(); left > 0; left--) {
          skip(in, kinds >> 4, depth + 1);
          skip(in, kinds & 15, depth + 1);
        }
      }
      default -> throw ParquetFaults.damaged();
    }
  }

  private static ThriftStruct skipStruct(SpoolCursor in, int depth) {
    return new ThriftStruct(in, depth);
  }

  private static long listSize(int header, SpoolCursor in) {
    return header >> 4 == 15 ? in.readVarint() : header >> 4;
  }
}
