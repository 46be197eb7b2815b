package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.HexFormat;
import phasor.table.format.parquet.ParquetColumn.PhysicalType;
import phasor.table.source.Cells;
import phasor.table.source.Row;

/** Turns a column's stored values into cells, by what the schema says that they mean. */
final class ParquetCells {
  // The fields of a SchemaElement. Older writers give only the converted type.
  private static final int CONVERTED_TYPE = 6;
  private static final int SCALE = 7;
  private static final int LOGICAL_TYPE = 10;

  private static final long NANOS = 1_000_000_000;
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  /** Twice what the widest decimal of any writer takes, which is 256 bits. */
  private static final int LONGEST_DECIMAL = 64;

  /** What values mean, with the number of the logical type and those of the converted types. */
  private enum Meaning {
    STRING(1, 0, 0),
    ENUM(4, 4, 4),
    DECIMAL(5, 5, 5),
    DATE(6, 6, 6),
    TIME(7, 7, 8),
    TIMESTAMP(8, 9, 10),
    INTEGER(10, 11, 18),
    UUID(14, -1, -2),
    FLOAT16(15, -1, -2),
    PLAIN(0, -1, -2);

    private final int logical;
    private final int firstConverted;
    private final int lastConverted;

    Meaning(int logical, int firstConverted, int lastConverted) {
      this.logical = logical;
      this.firstConverted = firstConverted;
      this.lastConverted = lastConverted;
    }
  }

  private final PhysicalType type;
  private Meaning meaning = Meaning.PLAIN;
  private int scale;
  private long ticksPerSecond = 1;
  private boolean unsigned;

  ParquetCells(ThriftStruct element, PhysicalType type) {
    this.type = type;
    ThriftStruct logical = element.has(LOGICAL_TYPE) ? element.struct(LOGICAL_TYPE) : null;
    int converted = element.integer(CONVERTED_TYPE, -1);
    for (Meaning known : Meaning.values()) {
      if (logical != null && logical.has(known.logical)) {
        meaning = known;
        readDetails(logical.struct(known.logical));
        return;
      }
    }
    for (Meaning known : Meaning.values()) {
      if (converted >= known.firstConverted && converted <= known.lastConverted) {
        meaning = known;
        scale = known == Meaning.DECIMAL ? element.integer(SCALE, 0) : 0;
        // Milliseconds come before microseconds, and four unsigned widths before the signed.
        ticksPerSecond = converted == known.firstConverted ? 1000 : 1_000_000;
        unsigned = known == Meaning.INTEGER && converted < known.firstConverted + 4;
      }
    }
  }

  /** Whether the file declares the column a category. */
  boolean isCategory() {
    return meaning == Meaning.ENUM;
  }

  /** Adds a value, given as its little-endian bytes, as the row's next cell. */
  void add(ByteBuffer value, Row row) {
    switch (type) {
      case BOOLEAN -> row.add(value.get() == 0 ? "false" : "true");
      case INT32 -> add(unsigned ? Integer.toUnsignedLong(value.getInt()) : value.getInt(), row);
      case INT64 -> add(value.getLong(), row);
      case INT96 -> {
        long nanos = value.getLong();
        row.add(timestamp((value.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos));
      }
      case FLOAT -> row.add(value.getFloat());
      case DOUBLE -> row.add(value.getDouble());
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> addBytes(value, row);
    }
  }

  private void readDetails(ThriftStruct details) {
    switch (meaning) {
      case DECIMAL -> scale = details.integer(1);
      case INTEGER -> unsigned = details.isFalse(2);
      case TIME, TIMESTAMP -> {
        ThriftStruct unit = details.struct(2);
        ticksPerSecond = unit.has(1) ? 1000 : unit.has(2) ? 1_000_000 : NANOS;
      }
      default -> {}
    }
  }

  private void add(long value, Row row) {
    switch (meaning) {
      case DECIMAL -> row.add(decimal(BigInteger.valueOf(value)));
      case DATE -> row.add(LocalDate.ofEpochDay((int) value).toString());
      case TIME -> row.add(LocalTime.MIN.plusNanos(value * (NANOS / ticksPerSecond)).toString());
      case TIMESTAMP ->
          row.add(
              timestamp(value / ticksPerSecond, value % ticksPerSecond * (NANOS / ticksPerSecond)));
      default -> {
        if (Cells.isWhole(value) && (value >= 0 || !unsigned)) {
          row.add(value);
        } else {
          // As text, an id keeps the digits that a double would round away.
          row.add(unsigned ? Long.toUnsignedString(value) : Long.toString(value));
        }
      }
    }
  }

  private void addBytes(ByteBuffer value, Row row) {
    if (meaning == Meaning.FLOAT16) {
      require(value.remaining() == Short.BYTES);
      row.add(half(value.getShort()));
      return;
    }
    byte[] bytes = new byte[value.remaining()];
    value.get(bytes);
    switch (meaning) {
      case DECIMAL -> {
        require(bytes.length > 0 && bytes.length <= LONGEST_DECIMAL);
        row.add(decimal(new BigInteger(bytes)));
      }
      case UUID ->
          row.add(
              HexFormat.of()
                  .formatHex(bytes)
                  .replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-"));
      default -> row.addQuoted(text(bytes));
    }
  }

  /** Older writers leave text unmarked, so bytes are text whenever they can be. */
  private String text(byte[] bytes) {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      require(meaning == Meaning.PLAIN);
      return "0x" + HexFormat.of().formatHex(bytes);
    }
  }

  private double decimal(BigInteger unscaled) {
    require(scale <= 3 * LONGEST_DECIMAL);
    return new BigDecimal(unscaled, scale).doubleValue();
  }

  private static String timestamp(long seconds, long nanos) {
    return LocalDateTime.ofInstant(Instant.ofEpochSecond(seconds, nanos), ZoneOffset.UTC)
        .toString()
        .replaceFirst("T00:00$", "");
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }
}
