package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.table.source.UploadLimits;

/**
 * A top-level column of a file's schema.
 *
 * @param chunks how many chunks it has in each row group: one for each leaf of a nested column
 * @param leaf how its values are stored, or null if it is nested
 */
record ParquetColumn(String name, long chunks, @Nullable Leaf leaf) {
  // The fields of a SchemaElement.
  private static final int TYPE = 1;
  private static final int TYPE_LENGTH = 2;
  private static final int REPETITION = 3;
  private static final int NAME = 4;
  private static final int CHILDREN = 5;

  private static final int REQUIRED = 0;
  private static final int REPEATED = 2;

  /** How a value is stored, in the format's order. */
  enum PhysicalType {
    BOOLEAN(1),
    INT32(4),
    INT64(8),
    INT96(12),
    FLOAT(4),
    DOUBLE(8),
    BYTE_ARRAY(0),
    FIXED_LEN_BYTE_ARRAY(0);

    private final int width;

    PhysicalType(int width) {
      this.width = width;
    }
  }

  /**
   * A flat column.
   *
   * @param width the bytes of each value, or 0 if each has its own length
   */
  record Leaf(PhysicalType type, int width, boolean optional, ParquetCells cells) {}

  /** The columns of a schema, which lists its tree's elements depth first. */
  static List<ParquetColumn> all(ThriftStruct.Sequence schema, UploadLimits limits) {
    List<ParquetColumn> columns = new ArrayList<>();
    long characters = 0;
    for (int left = schema.next().integer(CHILDREN, 0); left > 0; left--) {
      ParquetColumn column = read(schema);
      columns.add(column);
      characters += column.name.length();
      limits.checkColumns(columns.size() - ParquetReader.SPARE_COLUMNS);
      limits.checkLine(1, characters);
    }
    require(!schema.hasNext());
    return columns;
  }

  private static ParquetColumn read(ThriftStruct.Sequence schema) {
    ThriftStruct element = schema.next();
    // A name that is cut here is still too long, and is refused with the others of that kind.
    String name = element.text(NAME, 4 * (UploadLimits.LONGEST_NAME + 1));
    int repetition = element.integer(REPETITION, REQUIRED);
    if (isLeaf(element)) {
      return new ParquetColumn(
          name, 1, repetition == REPEATED ? null : leaf(element, repetition != REQUIRED));
    }
    long leaves = 0;
    for (long left = element.integer(CHILDREN, 0); left > 0; left--) {
      ThriftStruct inner = schema.next();
      left += inner.integer(CHILDREN, 0);
      leaves += isLeaf(inner) ? 1 : 0;
    }
    return new ParquetColumn(name, leaves, null);
  }

  private static boolean isLeaf(ThriftStruct element) {
    return element.has(TYPE) && element.integer(CHILDREN, 0) == 0;
  }

  private static Leaf leaf(ThriftStruct element, boolean optional) {
    require(element.integer(TYPE) < PhysicalType.values().length);
    PhysicalType type = PhysicalType.values()[element.integer(TYPE)];
    int width = type.width;
    if (type == PhysicalType.FIXED_LEN_BYTE_ARRAY) {
      width = element.integer(TYPE_LENGTH);
      require(width > 0);
    }
    return new Leaf(type, width, optional, new ParquetCells(element, type));
  }

  @Override
  public String toString() {
    return "ParquetColumn";
  }
}
