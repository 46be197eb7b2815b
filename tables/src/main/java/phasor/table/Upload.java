package phasor.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import phasor.table.format.Format;
import phasor.table.format.JsonTokens;
import phasor.table.format.LabelFileJoin;
import phasor.table.source.DecimalMark;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.TableException;
import phasor.table.source.TextEncoding;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadedFile;
import phasor.table.spool.Spool;
import tools.jackson.core.JacksonException;

/**
 * One upload, from its bytes to its numbers. All that it holds is in encrypted spools, so its
 * memory does not grow with the file. Whatever is wrong with a file is thrown as a {@link
 * TableException}.
 */
public final class Upload implements AutoCloseable {
  /** A .gz file is packed again by a client that compresses every request. */
  private static final int MAX_GZIP_LAYERS = 2;

  @FunctionalInterface
  private interface Use<T> {
    T of(String format, RawTable table, UploadedFile source) throws IOException;
  }

  private final ReadOptions options;
  private final UploadLimits limits;
  private final List<Spool> spools = new ArrayList<>();
  private @Nullable Spool file;
  private @Nullable Spool labels;

  public Upload(ReadOptions options, UploadLimits limits) {
    this.options = options;
    this.limits = limits;
  }

  /** Takes in the data file. An IOException is the stream's own. */
  public void receiveFile(InputStream in) throws IOException {
    file = receive(in, file, "file");
  }

  /** Takes in an IDX or NPY file with a label for each row. */
  public void receiveLabels(InputStream in) throws IOException {
    labels = receive(in, labels, "labels");
  }

  public ParsedDataset read() {
    Use<ParsedDataset> reading =
        (format, table, source) -> new FeatureBuilder(table, source).read(format);
    return withEitherMark(reading);
  }

  /** Reads only these columns, into memory. Cells that do not fit are listed, not thrown. */
  public CompleteRows readComplete(List<DeclaredColumn> columns) {
    return withEitherMark(
        (format, table, source) -> new CompleteRowsBuilder(table, source, columns).read());
  }

  public List<ColumnSurvey> survey() {
    return attempt(
        DecimalMark.of(options), (format, table, source) -> ColumnSurvey.of(table, source));
  }

  public Preview preview() {
    return attempt(DecimalMark.of(options), Preview::of);
  }

  @Override
  public void close() {
    spools.forEach(Spool::close);
  }

  private Spool receive(InputStream in, @Nullable Spool earlier, String part) throws IOException {
    if (earlier != null) {
      throw TableException.malformed(
          "There are two parts \"" + part + "\". Send one file at a time.");
    }
    Spool spool = scratch();
    spool.append(in, limits::checkSize);
    for (int layer = 0; layer < MAX_GZIP_LAYERS && isGzip(spool); layer++) {
      spool = gunzip(spool);
    }
    return spool;
  }

  private static boolean isGzip(Spool spool) {
    return Arrays.equals(spool.read(0, 2), new byte[] {0x1f, (byte) 0x8b});
  }

  private Spool gunzip(Spool packed) {
    Spool unpacked = scratch();
    // The JDK's reader would take damage after one member of several for the end of the file.
    try (packed;
        InputStream in =
            new GzipCompressorInputStream(
                new BufferedInputStream(packed.stream(0, packed.size()), 1 << 16), true)) {
      unpacked.append(in, limits::checkSize);
      return unpacked;
    } catch (IOException e) {
      throw TableException.malformed(
          "The gzip file is damaged or cut short. Copy or pack it again.");
    }
  }

  private <T> T withEitherMark(Use<T> use) {
    try {
      return attempt(DecimalMark.of(options), use);
    } catch (DecimalMark.CommaFound found) {
      return attempt(DecimalMark.comma(), use);
    }
  }

  private <T> T attempt(DecimalMark decimals, Use<T> use) {
    if (file == null) {
      throw TableException.malformed(
          "There is no part \"file\". Send one, as with curl -F file=@FILE.");
    }
    UploadedFile source = new UploadedFile(file, options, limits, this::scratch, decimals);
    try {
      Format format = Format.of(source);
      RawTable table = format.open().apply(source);
      if (labels != null) {
        table =
            LabelFileJoin.join(
                table, new UploadedFile(labels, options, limits, this::scratch, decimals));
      }
      return use.of(format.name(), table, source);
    } catch (JacksonException e) {
      throw JsonTokens.explain(e, limits);
    } catch (IOException e) {
      // A spool reports its own failures, so only decoding can fail in this way.
      throw TextEncoding.broken();
    }
  }

  private Spool scratch() {
    Spool spool = new Spool(limits.spoolDir());
    spools.add(spool);
    return spool;
  }
}
