package phasor.master.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import phasor.matrix.ColumnScale;
import phasor.table.source.Cells;

/** Writes a dataset as CSV, block by block, with a header and the label last. */
final class CsvExport {
  private static final Pattern FORMULA =
      Pattern.compile("(?![-+]\\d++(\\.\\d++)?$)[-+=@＝＋－＠\\t\\r\\n]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  private final Dataset dataset;
  private final Writer out;
  private final List<String> classes;
  private final List<Rounding> roundings;
  private int written;

  CsvExport(Dataset dataset, OutputStream out) {
    this.dataset = dataset;
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    List<String> words = Objects.requireNonNullElse(dataset.classes(), List.of());
    this.classes = words.stream().map(CsvExport::cell).toList();
    DatasetMetadata.Deposit deposit = dataset.description().deposit();
    this.roundings =
        deposit == null
            ? List.of()
            : dataset.scales().stream().map(s -> Rounding.of(s, deposit.tolerance())).toList();
  }

  /** Writes the next rows. Nothing is written before the first, so until then a refusal can be. */
  void write(double[] block) {
    List<ColumnScale> scales = dataset.scales();
    int columns = scales.size();
    int rows = block.length / columns;
    DatasetMetadata.Label label = dataset.description().label();
    double[] labels = label == null ? new double[0] : dataset.storedLabels(written, rows);
    double[] side = dataset.storedSide(written, rows);
    int sideWidth = dataset.sideColumns().size();
    try {
      if (written == 0) {
        writeHeader();
      }
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < rows; i++) {
        line.setLength(0);
        for (int j = 0; j < columns; j++) {
          double value = block[i * columns + j];
          if (!roundings.isEmpty()) {
            value =
                scales.get(j).deviation() == 0
                    ? scales.get(j).mean()
                    : roundings.get(j).apply(value);
          }
          line.append(j == 0 ? "" : ",").append(Cells.format(value));
        }
        for (int k = 0; k < sideWidth; k++) {
          line.append(',').append(Cells.format(side[i * sideWidth + k]));
        }
        if (label != null) {
          line.append(',');
          line.append(label.numeric() ? Cells.format(labels[i]) : classes.get((int) labels[i]));
        }
        out.append(line.append('\n'));
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    written += rows;
  }

  /** Text that a spreadsheet shows and does not run, whichever delimiter it expects. */
  static String cell(String text) {
    String safe = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  private void writeHeader() throws IOException {
    List<String> names = new ArrayList<>(dataset.layout().names());
    names.addAll(dataset.sideColumns().values());
    if (dataset.label() != null) {
      names.add(dataset.label());
    }
    // Without the mark, Excel reads UTF-8 as its own code page.
    if (Stream.concat(names.stream(), classes.stream())
        .flatMapToInt(String::chars)
        .anyMatch(c -> c > 0x7f)) {
      out.write(0xFEFF);
    }
    out.append(String.join(",", names.stream().map(CsvExport::cell).toList())).append('\n');
  }
}
