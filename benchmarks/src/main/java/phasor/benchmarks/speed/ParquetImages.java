package phasor.benchmarks.speed;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes images as Parquet: a dictionary-coded integer column for the label and for each pixel. All
 * rows are in one row group, which is the hardest case for a reader's memory. A library for this
 * would add 20 MB to the distribution.
 */
final class ParquetImages {
  private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);
  private static final int INT32 = 1;
  private static final int RLE = 3;
  private static final int RLE_DICTIONARY = 8;

  private ParquetImages() {}

  static void write(Images images, int copies, OutputStream out) throws IOException {
    long rows = (long) images.rows() * copies;
    List<Struct> schema = new ArrayList<>();
    List<Struct> chunks = new ArrayList<>();
    schema.add(new Struct().text(4, "images").i32(5, 1 + Images.PIXELS));
    out.write(MAGIC);
    long position = MAGIC.length;
    byte[] dictionary = dictionaryPage();
    for (int column = 0; column <= Images.PIXELS; column++) {
      byte[] page = dataPage(images, column);
      out.write(dictionary);
      for (int copy = 0; copy < copies; copy++) {
        out.write(page);
      }
      long size = dictionary.length + (long) copies * page.length;
      schema.add(new Struct().i32(1, INT32).i32(3, 0).text(4, "x" + column));
      Struct metadata = new Struct().i32(1, INT32).i32(4, 0).i64(5, rows).i64(6, size).i64(7, size);
      chunks.add(
          new Struct().struct(3, metadata.i64(9, position + dictionary.length).i64(11, position)));
      position += size;
    }
    Struct group = new Struct().list(1, chunks).i64(2, position).i64(3, rows);
    byte[] footer =
        new Struct().i32(1, 1).list(2, schema).i64(3, rows).list(4, List.of(group)).bytes();
    out.write(footer);
    out.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(footer.length).array());
    out.write(MAGIC);
  }

  private static byte[] dictionaryPage() {
    ByteBuffer values = ByteBuffer.allocate(4 * 256).order(ByteOrder.LITTLE_ENDIAN);
    for (int value = 0; value < 256; value++) {
      values.putInt(value);
    }
    return page(2, 7, new Struct().i32(1, 256).i32(2, 0), values.array());
  }

  /** One run of indices, packed at 8 bits each. */
  private static byte[] dataPage(Images images, int column) {
    int groups = (images.rows() + 7) / 8;
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.write(Byte.SIZE);
    varint(body, 2L * groups + 1);
    for (int row = 0; row < 8 * groups; row++) {
      int at = Math.min(row, images.rows() - 1);
      body.write(
          column == 0 ? images.labels()[at] : images.pixels()[at * Images.PIXELS + column - 1]);
    }
    Struct header =
        new Struct().i32(1, images.rows()).i32(2, RLE_DICTIONARY).i32(3, RLE).i32(4, RLE);
    return page(0, 5, header, body.toByteArray());
  }

  private static byte[] page(int type, int field, Struct inner, byte[] body) {
    byte[] header =
        new Struct()
            .i32(1, type)
            .i32(2, body.length)
            .i32(3, body.length)
            .struct(field, inner)
            .bytes();
    return ByteBuffer.allocate(header.length + body.length).put(header).put(body).array();
  }

  private static void varint(ByteArrayOutputStream out, long value) {
    long rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      out.write((int) rest | 0x80);
    }
    out.write((int) rest);
  }

  /** A struct in Thrift's compact protocol. Its fields' numbers are those of parquet.thrift. */
  private static final class Struct {
    private final ByteArrayOutputStream fields = new ByteArrayOutputStream();

    Struct i32(int field, int value) {
      varint(start(field, 5), 2L * value);
      return this;
    }

    Struct i64(int field, long value) {
      varint(start(field, 6), 2 * value);
      return this;
    }

    Struct text(int field, String ascii) {
      varint(start(field, 8), ascii.length());
      fields.writeBytes(ascii.getBytes(StandardCharsets.US_ASCII));
      return this;
    }

    Struct list(int field, List<Struct> items) {
      start(field, 9).write(0xfc);
      varint(fields, items.size());
      items.forEach(item -> fields.writeBytes(item.bytes()));
      return this;
    }

    Struct struct(int field, Struct inner) {
      start(field, 12).writeBytes(inner.bytes());
      return this;
    }

    byte[] bytes() {
      return ByteBuffer.allocate(fields.size() + 1).put(fields.toByteArray()).array();
    }

    private ByteArrayOutputStream start(int field, int type) {
      fields.write(type);
      varint(fields, 2L * field);
      return fields;
    }
  }
}
