package phasor.table.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * How a file's bytes spell text.
 *
 * @param start the length of its byte-order mark
 */
public record TextEncoding(Charset charset, int start) {
  private static final int SAMPLE = 1 << 16;

  /** So much valid UTF-8 does not come about by chance in another encoding. */
  private static final int CONVINCING_BYTES = 16;

  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
  private static final String WESTERN = "windows-1252";
  private static final List<String> CODE_PAGES =
      List.of(
          "windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 windows-1256"
              .concat(" windows-1257 windows-31j GB18030 x-windows-949 Big5 x-MacRoman IBM850")
              .split(" "));

  /** Words of other scripts have such runs. A few Western accents are too little for a detector. */
  private static final Pattern OTHER_SCRIPT =
      Pattern.compile("[\\x80-\\xff]{3}|[\\x81-\\x9f].[\\x81-\\x9f]");

  static TextEncoding of(UploadedFile source) throws IOException {
    String magic = source.magic(64);
    for (Charset charset : MARKED) {
      String mark = new String(Character.toString(0xFEFF).getBytes(charset), ISO_8859_1);
      if (magic.startsWith(mark)) {
        return new TextEncoding(charset, mark.length());
      }
    }
    Charset given = source.options().encoding();
    if (given != null) {
      return new TextEncoding(given, 0);
    }
    Charset guess = unmarkedUtf16(magic);
    if (guess == null) {
      long fault = firstFaultInUtf8(source);
      if (fault < 0) {
        return new TextEncoding(UTF_8, 0);
      }
      guess = codePage(source, fault);
    }
    source.warn("The text is not UTF-8 and was read as " + guess + ". If not, pass encoding=NAME.");
    return new TextEncoding(guess, 0);
  }

  /** A reader that fails on bytes which spell nothing, in place of replacing them. */
  Reader open(UploadedFile source) {
    return new InputStreamReader(source.stream(start), charset.newDecoder());
  }

  String peek(UploadedFile source, int bytes) {
    return new String(source.bytes().read(start, bytes), charset);
  }

  public static TableException broken() {
    return TableException.malformed(
        "The file has bytes that are not text in its encoding: it is cut short, binary, or a mix of"
            + " encodings. Save it again as UTF-8, or pass encoding=NAME.");
  }

  private static @Nullable Charset unmarkedUtf16(String magic) {
    int pairs = magic.length() / 2;
    long even = IntStream.range(0, pairs).filter(i -> magic.charAt(2 * i) == 0).count();
    long odd = IntStream.range(0, pairs).filter(i -> magic.charAt(2 * i + 1) == 0).count();
    if (Math.min(even, odd) > 0 || 2 * Math.max(even, odd) <= pairs) {
      return null;
    }
    return odd > 0 ? UTF_16LE : UTF_16BE;
  }

  /** The position of the first byte that is not UTF-8, or -1. */
  private static long firstFaultInUtf8(UploadedFile source) throws IOException {
    InputStream in = source.stream(0);
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer bytes = ByteBuffer.allocate(SAMPLE / 4);
    CharBuffer chars = CharBuffer.allocate(bytes.capacity());
    long position = 0;
    long characters = 0;
    for (boolean end = false; !end; bytes.compact()) {
      int length = in.read(bytes.array(), bytes.position(), bytes.remaining());
      end = length < 0;
      bytes.position(bytes.position() + Math.max(0, length)).flip();
      boolean fault = decoder.decode(bytes, chars.clear(), end).isError();
      position += bytes.position();
      characters += chars.position();
      if (fault && position - characters >= CONVINCING_BYTES) {
        throw broken();
      }
      if (fault) {
        return position;
      }
    }
    return -1;
  }

  /** The likeliest code page; but one in which the header has the names asked for comes first. */
  private static Charset codePage(UploadedFile source, long fault) {
    byte[] sample = source.bytes().read(Math.max(0, fault - 256), SAMPLE);
    byte[] head = source.bytes().read(0, SAMPLE);
    List<Charset> candidates =
        Stream.of(detect(sample).stream(), Stream.of(WESTERN), CODE_PAGES.stream())
            .flatMap(names -> names)
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .toList();
    List<String> names = source.options().columnNames().stream().map(Cells::fold).toList();
    return candidates.stream()
        .filter(charset -> names.stream().allMatch(Cells.fold(new String(head, charset))::contains))
        .filter(charset -> spells(sample, charset))
        .findFirst()
        .orElse(candidates.get(0));
  }

  private static Optional<String> detect(byte[] sample) {
    if (!OTHER_SCRIPT.matcher(new String(sample, ISO_8859_1)).find()) {
      return Optional.empty();
    }
    UniversalDetector detector = new UniversalDetector();
    detector.handleData(sample);
    detector.dataEnd();
    return Optional.ofNullable(detector.getDetectedCharset());
  }

  private static boolean spells(byte[] sample, Charset charset) {
    CharBuffer chars = CharBuffer.allocate(2 * sample.length);
    return !charset.newDecoder().decode(ByteBuffer.wrap(sample), chars, false).isError();
  }
}
