package phasor.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes files to upload. */
public final class SampleFiles {
  /** Writes a file. */
  public interface Author {
    void write(OutputStream out) throws IOException;
  }

  private SampleFiles() {}

  public static byte[] input(String name) {
    return resource("/inputs/" + name);
  }

  static byte[] everyday(String name) {
    return resource("/everyday/" + name);
  }

  private static byte[] resource(String path) {
    return written(
        out -> {
          try (InputStream in = SampleFiles.class.getResourceAsStream(path)) {
            in.transferTo(out);
          }
        });
  }

  public static byte[] written(Author author) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      author.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  public static byte[] gzip(byte[] plain) {
    return written(
        out -> {
          try (OutputStream packed = new GZIPOutputStream(out)) {
            packed.write(plain);
          }
        });
  }

  public static byte[] idx(int type, byte[] values, int... axes) {
    ByteBuffer file = ByteBuffer.allocate(4 + 4 * axes.length + values.length);
    file.putShort((short) 0).put((byte) type).put((byte) axes.length);
    for (int axis : axes) {
      file.putInt(axis);
    }
    return file.put(values).array();
  }

  public static byte[] npy(String type, boolean fortran, String shape, byte[] values) {
    String header =
        "{'descr': %s, 'fortran_order': %s, 'shape': (%s), }\n"
            .formatted(
                type.startsWith("[") ? type : "'" + type + "'", fortran ? "True" : "False", shape);
    return ByteBuffer.allocate(10 + header.length() + values.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length())
        .put(header.getBytes(ISO_8859_1))
        .put(values)
        .array();
  }

  /** The least workbook that has this XML as its sheet, and this as its table of texts. */
  static byte[] workbook(Author sheet, Author texts) {
    Map<String, Author> parts = new LinkedHashMap<>();
    parts.put("xl/workbook.xml", text("<workbook><sheet name='Data' id='1'/></workbook>"));
    parts.put(
        "xl/_rels/workbook.xml.rels",
        text(
            "<Relationships><Relationship Id='1' Type='/worksheet'"
                + " Target='sheet.xml'/><Relationship Id='2' Type='/sharedStrings'"
                + " Target='texts.xml'/></Relationships>"));
    parts.put("xl/sheet.xml", sheet);
    parts.put("xl/texts.xml", texts);
    return zip(parts);
  }

  static byte[] zip(Map<String, Author> parts) {
    return written(
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(1);
            for (Map.Entry<String, Author> part : parts.entrySet()) {
              zip.putNextEntry(new ZipEntry(part.getKey()));
              part.getValue().write(zip);
            }
          }
        });
  }

  static Author text(String text) {
    return out -> out.write(text.getBytes(UTF_8));
  }
}
