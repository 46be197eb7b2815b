package phasor.table.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import phasor.table.spool.Spool;

/** One attempt to read a file: its bytes, which can be read again and again, and its warnings. */
public final class UploadedFile {
  private static final int HEAD = 1 << 14;
  private static final int MAX_WARNINGS = 50;

  private final Spool bytes;
  private final ReadOptions options;
  private final UploadLimits limits;
  private final Supplier<Spool> scratch;
  private final DecimalMark decimals;
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable TextEncoding encoding;
  private boolean keepsEveryRow;

  public UploadedFile(
      Spool bytes,
      ReadOptions options,
      UploadLimits limits,
      Supplier<Spool> scratch,
      DecimalMark marks) {
    this.bytes = bytes;
    this.options = options;
    this.limits = limits;
    this.scratch = scratch;
    this.decimals = marks;
  }

  public Spool bytes() {
    return bytes;
  }

  public ReadOptions options() {
    return options;
  }

  public UploadLimits limits() {
    return limits;
  }

  public DecimalMark decimals() {
    return decimals;
  }

  /** From now on, blank rows and a row of totals are data, as they must be in a file to score. */
  public void keepEveryRow() {
    keepsEveryRow = true;
  }

  public boolean keepsEveryRow() {
    return keepsEveryRow;
  }

  /** A new spool, which is closed with the upload. */
  public Spool scratch() {
    return scratch.get();
  }

  public InputStream stream(long from) {
    return bytes.stream(from, bytes.size());
  }

  /** The first bytes, one character for each. */
  public String magic(int length) {
    return new String(bytes.read(0, length), StandardCharsets.ISO_8859_1);
  }

  /** The whole file as text. */
  public Reader text() throws IOException {
    return encoding().open(this);
  }

  /** The start of the text, to tell the format by. */
  public String head() throws IOException {
    return encoding().peek(this, HEAD);
  }

  public Row newRow(long number, int capacity) {
    return new Row(number, capacity, limits);
  }

  public void warn(String warning) {
    warnings.add(warnings.size() < MAX_WARNINGS ? warning : "More warnings were left out.");
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private TextEncoding encoding() throws IOException {
    if (encoding == null) {
      encoding = TextEncoding.of(this);
    }
    return encoding;
  }
}
