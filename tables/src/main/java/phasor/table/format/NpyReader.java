package phasor.table.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import phasor.table.format.BinaryArrayReader.Element;
import phasor.table.source.RawTable;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/** NumPy's .npy, versions 1 to 3. Its header is a Python literal, which is matched, never run. */
final class NpyReader {
  private static final String MAGIC = "\u0093NUMPY";
  private static final int MAX_HEADER = 1 << 16;
  private static final Pattern DESCR = field("descr", "(?:['\"]([<>|=]?)(\\w)(\\d{0,3})['\"])?");
  private static final Pattern FORTRAN = field("fortran_order", "(True|False)");
  private static final Pattern SHAPE = field("shape", "\\(([\\d\\s,L]{0,400})\\)");
  private static final Pattern AXIS = Pattern.compile("\\d{1,18}");

  private NpyReader() {}

  static boolean recognises(UploadedFile source) {
    return source.magic(MAGIC.length()).equals(MAGIC);
  }

  static RawTable open(UploadedFile source) {
    if (!recognises(source)) {
      throw TableException.malformed(
          "The file does not start as NPY does. Leave out the option format.");
    }
    ByteBuffer prefix = ByteBuffer.wrap(source.bytes().read(0, 12)).order(ByteOrder.LITTLE_ENDIAN);
    if (prefix.capacity() < 12) {
      throw BinaryArrayReader.cutShort();
    }
    int version = prefix.get(6);
    int start = version == 1 ? 10 : 12;
    int length = version == 1 ? prefix.getChar(8) : prefix.getInt(8);
    if (version < 1 || version > 3 || length < 0 || length > MAX_HEADER) {
      throw damaged();
    }
    String header = new String(source.bytes().read(start, length), ISO_8859_1);
    if (header.length() < length) {
      throw BinaryArrayReader.cutShort();
    }
    Matcher descr = find(DESCR, header);
    ByteOrder order = ">".equals(descr.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    Element element = element(descr.group(2) + descr.group(3), order);
    long[] axes =
        AXIS.matcher(find(SHAPE, header).group(1))
            .results()
            .mapToLong(axis -> Long.parseLong(axis.group()))
            .toArray();
    boolean fortran = find(FORTRAN, header).group(1).equals("True");
    return BinaryArrayReader.open(
        source, new BinaryArrayReader.Shape(start + length, axes, element, order, fortran));
  }

  private static Element element(String type, ByteOrder order) {
    if (type.matches("[US][1-9]\\d*")) {
      int length = Integer.parseInt(type.substring(1));
      Charset wide = Charset.forName(order == ByteOrder.BIG_ENDIAN ? "UTF-32BE" : "UTF-32LE");
      return type.startsWith("U") ? text(4 * length, wide) : text(length, UTF_8);
    }
    return switch (type) {
      case "b1", "u1" -> Element.UINT8;
      case "u2" -> new Element(2, (in, at, row) -> row.add(in.getChar(at)));
      case "u4" -> new Element(4, (in, at, row) -> row.add(in.getInt(at) & 0xffffffffL));
      case "u8" -> new Element(8, (in, at, row) -> row.add(unsigned(in.getLong(at))));
      case "i1" -> Element.INT8;
      case "i2" -> Element.INT16;
      case "i4" -> Element.INT32;
      case "i8" -> new Element(8, (in, at, row) -> row.add((double) in.getLong(at)));
      case "f2" -> new Element(2, (in, at, row) -> row.add(half(in.getChar(at))));
      case "f4" -> Element.FLOAT32;
      case "f8" -> Element.FLOAT64;
      case "O", "O4", "O8" ->
          throw TableException.unprocessable(
              "The array holds Python objects as a pickle, which is never opened. Save it with"
                  + " numpy.save(path, array.astype(float)).");
      default ->
          throw TableException.unprocessable(
              "The array holds records, dates, complex numbers or another type that is not read."
                  + " Save a plain array of floats, integers or booleans.");
    };
  }

  private static Element text(int size, Charset charset) {
    return new Element(
        size,
        (in, at, row) -> row.add(new String(in.array(), at, size, charset).replace("\0", "")));
  }

  private static double unsigned(long bits) {
    // Halving keeps the lowest bit, so that the rounding is still to the nearest.
    return bits >= 0 ? (double) bits : 2.0 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double half(int bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits >= 0x8000 ? -magnitude : magnitude;
  }

  private static Pattern field(String key, String value) {
    return Pattern.compile("['\"]" + key + "['\"]\\s*+:\\s*+" + value);
  }

  private static Matcher find(Pattern field, String header) {
    Matcher matcher = field.matcher(header);
    if (!matcher.find()) {
      throw damaged();
    }
    return matcher;
  }

  private static TableException damaged() {
    return TableException.malformed(
        "The NPY header is damaged or too new. Write it with numpy.save.");
  }
}
