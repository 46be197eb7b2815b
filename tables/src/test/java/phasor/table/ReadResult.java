package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToLongBiFunction;
import phasor.table.source.Cells;
import phasor.table.source.ReadOptions;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadQuery;

/** A small file, read whole. The labels are as a user would write them. */
record ReadResult(
    List<String> names,
    double[][] rows,
    List<String> classes,
    List<String> labels,
    String warnings,
    double[] side,
    ParsedDataset data) {
  static final UploadLimits DEFAULTS = UploadLimits.DEFAULT;

  /** The default limits, but for those named as the master's settings name them. */
  static UploadLimits limits(Map<String, String> settings) {
    ToLongBiFunction<String, Number> limit =
        (name, usual) -> Long.parseLong(settings.getOrDefault(name, usual.toString()));
    return new UploadLimits(
        limit.applyAsLong("max-size", DEFAULTS.maxSize()),
        (int) limit.applyAsLong("max-rows", DEFAULTS.maxRows()),
        (int) limit.applyAsLong("max-columns", DEFAULTS.maxColumns()),
        limit.applyAsLong("max-cells", DEFAULTS.maxCells()),
        (int) limit.applyAsLong("max-line-length", DEFAULTS.maxLineLength()),
        (int) limit.applyAsLong("max-json-depth", DEFAULTS.maxJsonDepth()),
        (int) limit.applyAsLong("max-categories", DEFAULTS.maxCategories()),
        limit.applyAsLong("max-workbook-text", DEFAULTS.maxWorkbookText()),
        limit.applyAsLong("max-parquet-page", DEFAULTS.maxParquetPage()),
        null);
  }

  static ReadOptions options(String query) {
    Map<String, String[]> values = new HashMap<>();
    for (String pair : query.split("&")) {
      values.put(pair.split("=")[0], new String[] {pair.substring(pair.indexOf('=') + 1)});
    }
    return ReadOptions.of(new UploadQuery(values));
  }

  static ReadResult of(String text, String query) {
    return of(text.getBytes(UTF_8), query);
  }

  static ReadResult of(byte[] file, String query) {
    return of(new ByteArrayInputStream(file), null, options(query), DEFAULTS);
  }

  static ReadResult of(byte[] file, byte[] labels, String query) {
    return of(new ByteArrayInputStream(file), labels, options(query), DEFAULTS);
  }

  static ReadResult of(
      InputStream file, byte[] labelPart, ReadOptions options, UploadLimits limits) {
    return of(file, labelPart, options, limits, Upload::read);
  }

  /** Another file, read like a model that was trained on this one. */
  ReadResult score(byte[] file, String query) {
    return like(file, options(query), DEFAULTS, true);
  }

  /** Another file, read like this dataset. */
  ReadResult test(byte[] file, String query) {
    return like(file, options(query), DEFAULTS, false);
  }

  ReadResult like(byte[] file, ReadOptions options, UploadLimits limits, boolean scoring) {
    String label = data.label() == null ? null : data.label().name();
    Template template =
        new Template(data.features(), data.naming(), label, classes, data.rules(), scoring);
    return of(
        new ByteArrayInputStream(file), null, options, limits, upload -> upload.readLike(template));
  }

  private static ReadResult of(
      InputStream file,
      byte[] labelPart,
      ReadOptions options,
      UploadLimits limits,
      Function<Upload, ParsedDataset> reading) {
    try (Upload upload = new Upload(options, limits)) {
      upload.receiveFile(file);
      if (labelPart != null) {
        upload.receiveLabels(new ByteArrayInputStream(labelPart));
      }
      ParsedDataset data = reading.apply(upload);
      List<double[]> rows = new ArrayList<>();
      data.values().forEachRow(row -> rows.add(row.clone()));
      ParsedDataset.Label label = data.label();
      double[] labels = label == null ? new double[0] : label.values().read(0, rows.size());
      return new ReadResult(
          data.features().stream().map(Feature::name).toList(),
          rows.toArray(double[][]::new),
          label == null ? null : label.classes(),
          Arrays.stream(labels)
              .mapToObj(v -> label.numeric() ? Cells.format(v) : label.classes().get((int) v))
              .toList(),
          String.join(" ", data.warnings()),
          data.side() == null ? null : data.side().values().read(0, rows.size()),
          data);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The status and the detail of a refusal, or "read" if there was none. */
  static String refusal(Runnable reading) {
    TableException problem = catchThrowableOfType(TableException.class, reading::run);
    return problem == null ? "read" : describe(problem);
  }

  /** The status that the master gives a refusal of this kind, and its detail. */
  static String describe(TableException problem) {
    int status =
        switch (problem.kind()) {
          case MALFORMED -> 400;
          case TOO_LARGE -> 413;
          case UNPROCESSABLE -> 422;
        };
    return status + " " + problem.getMessage();
  }

  static String refusal(String text, String query) {
    return refusal(() -> of(text, query));
  }

  static String refusal(byte[] file, String query) {
    return refusal(() -> of(file, query));
  }

  double[] flat() {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
