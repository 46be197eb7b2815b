package phasor.table.format;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import phasor.table.format.BinaryArrayReader.Element;
import phasor.table.source.RawTable;
import phasor.table.source.TableException;
import phasor.table.source.UploadedFile;

/**
 * MNIST's format: two zero bytes, a type, a count of axes, their lengths, and big-endian values.
 */
final class IdxReader {
  private static final Map<Character, Element> TYPES =
      Map.of(
          (char) 0x08, Element.UINT8,
          (char) 0x09, Element.INT8,
          (char) 0x0B, Element.INT16,
          (char) 0x0C, Element.INT32,
          (char) 0x0D, Element.FLOAT32,
          (char) 0x0E, Element.FLOAT64);

  private IdxReader() {}

  static boolean recognises(UploadedFile source) {
    String magic = source.magic(4);
    return magic.length() == 4 && magic.startsWith("\0\0") && TYPES.containsKey(magic.charAt(2));
  }

  static RawTable open(UploadedFile source) {
    String magic = source.magic(4);
    Element element = recognises(source) ? TYPES.get(magic.charAt(2)) : null;
    if (element == null) {
      throw TableException.malformed(
          "The file does not start as IDX does. Leave out the option format.");
    }
    long[] axes = new long[magic.charAt(3)];
    ByteBuffer lengths = ByteBuffer.wrap(source.bytes().read(4, Integer.BYTES * axes.length));
    if (lengths.capacity() < Integer.BYTES * axes.length) {
      throw BinaryArrayReader.cutShort();
    }
    Arrays.setAll(axes, axis -> Integer.toUnsignedLong(lengths.getInt(Integer.BYTES * axis)));
    long start = 4L + lengths.capacity();
    return BinaryArrayReader.open(
        source, new BinaryArrayReader.Shape(start, axes, element, ByteOrder.BIG_ENDIAN, false));
  }
}
