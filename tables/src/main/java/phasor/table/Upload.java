package phasor.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import phasor.table.format.Format;
import phasor.table.format.JsonTokens;
import phasor.table.format.LabelFileJoin;
import phasor.table.source.DecimalMark;
import phasor.table.source.RawTable;
import phasor.table.source.ReadOptions;
import phasor.table.source.Row;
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

  /**
   * Reads the file as the options say. A table of numbers takes one pass. Only if that fails is the
   * whole file surveyed, for auto to make its choices or for the refusal to name every column.
   */
  public ParsedDataset read() {
    try {
      return build(AutoChoices.NONE);
    } catch (TableException fault) {
      boolean cell = Set.of("not-a-number", "missing-value").contains(fault.fields().code());
      if (!cell && !(options.auto() && fault.kind() == TableException.Kind.UNPROCESSABLE)) {
        throw fault;
      }
      return build(pass(options, (format, table, source) -> choose(table, source, fault)));
    }
  }

  /** Reads only these columns, into memory. Cells that do not fit are listed, not thrown. */
  public CompleteRows readComplete(List<DeclaredColumn> columns) {
    return pass(
        options, (format, table, source) -> new CompleteRowsBuilder(table, source, columns).read());
  }

  public List<ColumnSurvey> survey() {
    return pass(options, (format, table, source) -> ColumnSurvey.of(table, source));
  }

  /** Reads the file into a template's features. */
  public ParsedDataset readLike(Template template) {
    try {
      return readLike(template, true);
    } catch (TableException fault) {
      // A file to score may have anything in its label column.
      if (!template.scoring() || options.picksByLabel()) {
        throw fault;
      }
      return readLike(template, false);
    }
  }

  /**
   * The names of some columns, and then their texts in each row of a file to score. The rows are
   * those that {@link #readLike} gives.
   *
   * @param inputs the model's inputs, which show where the table starts
   */
  public List<List<String>> cells(List<String> columns, List<String> inputs) {
    return pass(
        options.expecting(inputs),
        (format, table, source) -> {
          source.keepEveryRow();
          List<String> names = ColumnRoles.names(table);
          List<Integer> places =
              columns.stream().map(name -> ColumnRoles.find("keep", name, names)).toList();
          List<List<String>> rows = new ArrayList<>();
          rows.add(places.stream().map(names::get).toList());
          for (Row row; (row = table.rows().next()) != null; ) {
            rows.add(places.stream().map(row::text).toList());
          }
          return rows;
        });
  }

  public Preview preview() {
    return pass(options, Preview::of);
  }

  private ParsedDataset build(AutoChoices choices) {
    return pass(
        options,
        (format, table, source) -> new FeatureBuilder(table, source, choices).read(format));
  }

  private ParsedDataset readLike(Template template, boolean withLabel) {
    return pass(
        options.expecting(template.inputs()),
        (format, table, source) ->
            new TemplateReader(table, source, template, withLabel).read(format));
  }

  /** Surveys a file that could not be read as it stands, and refuses it unless auto can help. */
  private AutoChoices choose(RawTable table, UploadedFile source, TableException first)
      throws IOException {
    ColumnRoles roles = ColumnRoles.of(table, source);
    TableSurvey survey = TableSurvey.ofKeptRows(table, source, roles);
    if (!survey.hasRow()) {
      throw first;
    }
    Optional<TableException> faults = ColumnFaults.of(roles, survey, options);
    if (!options.auto()) {
      throw faults.orElse(first);
    }
    survey.requireWhole();
    if (faults.isPresent()) {
      throw faults.get();
    }
    return AutoChoices.of(roles, survey);
  }

  /** One pass over the file, or two if it turns out to have decimal commas. */
  private <T> T pass(ReadOptions how, Use<T> use) {
    try {
      return attempt(how, DecimalMark.of(how), use);
    } catch (DecimalMark.CommaFound found) {
      return attempt(how, DecimalMark.comma(), use);
    }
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

  private <T> T attempt(ReadOptions how, DecimalMark decimals, Use<T> use) {
    if (file == null) {
      throw TableException.malformed(
          "There is no part \"file\". Send one, as with curl -F file=@FILE.");
    }
    // What an earlier pass wrote would only take up the disk.
    spools.stream().filter(spool -> spool != file && spool != labels).forEach(Spool::close);
    UploadedFile source = new UploadedFile(file, how, limits, this::scratch, decimals);
    try {
      Format format = Format.of(source);
      RawTable table = format.open().apply(source);
      if (labels != null) {
        table =
            LabelFileJoin.join(
                table, new UploadedFile(labels, how, limits, this::scratch, decimals));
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
