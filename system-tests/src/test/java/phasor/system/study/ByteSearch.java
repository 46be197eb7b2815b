package phasor.system.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import phasor.wire.FrameHeader;

/** Looks for secrets in bytes, in each form in which a program would be likely to write them. */
final class ByteSearch {
  private final Map<String, String> needles = new LinkedHashMap<>();

  ByteSearch addText(String name, String text) {
    needles.put(text, name);
    return this;
  }

  /** As its leading decimal digits, and as the leading bytes of a double in either order. */
  ByteSearch addNumber(String name, double value) {
    String digits = new BigDecimal(value).abs().toPlainString();
    addText(name, digits.substring(0, Math.min(12, digits.length())));
    addText(name, Double.toString(Math.abs(value)).substring(0, 12));
    // Without the last byte, so that another order of adding up is found too.
    byte[] high = Arrays.copyOf(ByteBuffer.allocate(8).putDouble(value).array(), 7);
    byte[] low = new byte[high.length];
    for (int i = 0; i < low.length; i++) {
      low[i] = high[high.length - 1 - i];
    }
    return addBytes(name, high).addBytes(name, low);
  }

  ByteSearch addStartOfFrame(String name, byte[] frame) {
    // From a multiple of 3, so that it is also found in the whole frame's base64.
    int from = FrameHeader.BYTES + 1;
    return addBytes(name, Arrays.copyOfRange(frame, from, from + 18));
  }

  /** The names of the secrets that are in these bytes. */
  List<String> in(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    return needles.keySet().stream().filter(text::contains).map(needles::get).distinct().toList();
  }

  /** Each file under a folder that holds a secret, with the secret's name. */
  List<String> inFiles(Path folder) throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        in(contentIfStillThere(file)).forEach(name -> found.add(file + ": " + name));
      }
    }
    return found;
  }

  private static byte[] contentIfStillThere(Path file) throws IOException {
    try {
      return Files.readAllBytes(file);
    } catch (NoSuchFileException deletedByItsProcess) {
      return new byte[0];
    }
  }

  private ByteSearch addBytes(String name, byte[] bytes) {
    byte[] whole = Arrays.copyOf(bytes, bytes.length / 3 * 3);
    addText(name, new String(bytes, ISO_8859_1)).addText(name, HexFormat.of().formatHex(bytes));
    return addText(name, Base64.getEncoder().encodeToString(whole));
  }
}
