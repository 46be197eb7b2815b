package phasor.master.party;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import phasor.share.Share;
import phasor.wire.BlockFrames;
import phasor.wire.FrameHeader;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads what a node sends back. A node is not trusted, so every read has a limit, and anything but
 * the expected form gets an {@link IllegalArgumentException}.
 */
final class NodeResponseReader {
  private static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();
  private static final int MOST_JSON_BYTES = 1 << 24;
  private static final int MOST_DETAIL = 300;

  private NodeResponseReader() {}

  static byte[] frame(InputStream in, FrameHeader expected) throws IOException {
    byte[] frame = new byte[Math.toIntExact(expected.frameBytes())];
    fill(in, frame, 0, FrameHeader.BYTES);
    if (!FrameHeader.parse(frame).equals(expected)) {
      throw new IllegalArgumentException("It has the wrong shape.");
    }
    fill(in, frame, FrameHeader.BYTES, frame.length);
    if (in.read() != -1) {
      throw new IllegalArgumentException("It goes on past its end.");
    }
    return frame;
  }

  /** A share frame or a seed frame of this shape. */
  static Share block(InputStream in, FrameHeader expected) throws IOException {
    byte[] head = new byte[FrameHeader.BYTES];
    fill(in, head, 0, head.length);
    BlockFrames.Header header = BlockFrames.Header.parse(head);
    if (!header.shape().equals(expected)) {
      throw new IllegalArgumentException("It has the wrong shape.");
    }
    byte[] frame = Arrays.copyOf(head, Math.toIntExact(header.frameBytes()));
    fill(in, frame, head.length, frame.length);
    return BlockFrames.read(frame);
  }

  static <T> T json(InputStream in, Class<T> type) throws IOException {
    try {
      T value = JSON.readValue(in.readNBytes(MOST_JSON_BYTES), type);
      if (value != null) {
        return value;
      }
    } catch (JacksonException e) {
      // Its message would quote the node's bytes.
      throw new IllegalArgumentException("It is not the JSON of a Phasor node.");
    }
    throw new IllegalArgumentException("It is empty.");
  }

  /** The detail of a problem document, cut to a line of plain text. */
  static String detail(InputStream in) throws IOException {
    try {
      return plain(JSON.readTree(in.readNBytes(4096)).path("detail").asString(""));
    } catch (JacksonException e) {
      return "";
    }
  }

  static String plain(String text) {
    return text.substring(0, Math.min(text.length(), MOST_DETAIL)).replaceAll("\\p{C}", " ");
  }

  private static void fill(InputStream in, byte[] bytes, int from, int to) throws IOException {
    if (in.readNBytes(bytes, from, to - from) < to - from) {
      throw new EOFException("the answer was cut short");
    }
  }
}
