package phasor.table.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import phasor.table.source.ColumnNaming;
import phasor.table.source.RawTable;
import phasor.table.source.Row;
import phasor.table.source.RowReader;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/**
 * Reads the values of a binary array, for IDX and NPY files. Its first axis counts rows, and the
 * others are flattened in C order.
 */
final class BinaryArrayReader implements RowReader {
  /** Reads the element at a byte position into the next cell of a row. */
  @FunctionalInterface
  interface Decoder {
    void decode(ByteBuffer bytes, int at, Row row);
  }

  /** An element's size in bytes, and how to read it. */
  record Element(int size, Decoder decoder) {
    static final Element UINT8 = new Element(1, (in, at, row) -> row.add(in.get(at) & 0xff));
    static final Element INT8 = new Element(1, (in, at, row) -> row.add(in.get(at)));
    static final Element INT16 = new Element(2, (in, at, row) -> row.add(in.getShort(at)));
    static final Element INT32 = new Element(4, (in, at, row) -> row.add(in.getInt(at)));
    static final Element FLOAT32 = new Element(4, (in, at, row) -> row.add(in.getFloat(at)));
    static final Element FLOAT64 = new Element(8, (in, at, row) -> row.add(in.getDouble(at)));
  }

  /** Where an array lies in its file, and how. */
  record Shape(long start, long[] axes, Element element, ByteOrder order, boolean fortran) {}

  private static final int BLOCK_BYTES = 1 << 22;

  private final UploadedFile source;
  private final Shape shape;
  private final int rows;
  private final int columns;
  private final int size;
  private final int blockRows;
  private final ByteBuffer block;
  private int next;

  private BinaryArrayReader(UploadedFile source, Shape shape, int rows, int columns) {
    this.source = source;
    this.shape = shape;
    this.rows = rows;
    this.columns = columns;
    this.size = shape.element.size;
    this.blockRows = Math.max(1, Math.min(rows, BLOCK_BYTES / (columns * size)));
    this.block = ByteBuffer.allocate(blockRows * columns * size).order(shape.order);
  }

  static RawTable open(UploadedFile source, Shape shape) {
    long[] axes = shape.axes;
    if (axes.length == 0 || Arrays.stream(axes).anyMatch(axis -> axis == 0)) {
      throw TableException.unprocessable(
          "The array has no rows or no columns. Save a table of numbers.");
    }
    long columns = 1;
    for (int axis = 1; axis < axes.length; axis++) {
      source.limits().checkColumns(axes[axis]);
      columns *= axes[axis];
      source.limits().checkColumns(columns);
    }
    source.limits().checkShape(axes[0], columns);
    source.limits().checkLine(1, columns * shape.element.size / Double.BYTES);
    long expected = shape.start + axes[0] * columns * shape.element.size;
    long actual = source.bytes().size();
    if (actual != expected) {
      throw TableException.malformed(
          "The file is %s: its header calls for %s bytes and it has %s. Copy or save it again."
              .formatted(actual < expected ? "cut short" : "too long", expected, actual));
    }
    if (axes.length > 3) {
      source.warn("Each row has " + (axes.length - 1) + " axes, and was flattened in C order.");
    }
    List<Integer> image = axes.length == 3 ? List.of((int) axes[1], (int) axes[2]) : null;
    RowReader rows = new BinaryArrayReader(source, shape, (int) axes[0], (int) columns);
    return new RawTable(
        RawTable.numbered(1, (int) columns), ColumnNaming.POSITION, Set.of(), null, image, rows);
  }

  static TableException cutShort() {
    return TableException.malformed(
        "The file is cut short within its header. Copy or save it again.");
  }

  @Override
  public @Nullable Row next() {
    if (next == rows) {
      return null;
    }
    int inBlock = next % blockRows;
    if (inBlock == 0) {
      load(Math.min(blockRows, rows - next));
    }
    Row row = source.newRow(++next, columns);
    int first = shape.fortran ? inBlock : inBlock * columns;
    int stride = shape.fortran ? blockRows : 1;
    for (int j = 0; j < columns; j++) {
      shape.element.decoder.decode(block, (first + j * stride) * size, row);
    }
    return row;
  }

  private void load(int count) {
    if (!shape.fortran) {
      long position = shape.start + (long) next * columns * size;
      source.bytes().read(position, block.array(), 0, count * columns * size);
      return;
    }
    for (int j = 0; j < columns; j++) {
      long position = shape.start + (fortranColumn(j) * rows + next) * size;
      source.bytes().read(position, block.array(), j * blockRows * size, count * size);
    }
  }

  /** Where a column lies when the first axis runs fastest, not the last. */
  private long fortranColumn(int column) {
    long rest = column;
    long position = 0;
    for (int axis = shape.axes.length - 1; axis > 0; axis--) {
      position = position * shape.axes[axis] + rest % shape.axes[axis];
      rest /= shape.axes[axis];
    }
    return position;
  }
}
