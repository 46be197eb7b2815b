package phasor.benchmarks.paper;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import phasor.benchmarks.report.Chart;
import phasor.benchmarks.report.MarkdownTable;

/**
 * What an experiment found.
 *
 * @param method how the figures were got
 */
record Result(String title, String method, MarkdownTable table, @Nullable Chart chart) {
  /** A result whose table holds the chart's values, with a row for each x. */
  static Result of(String method, Chart chart, String xFormat, String yFormat) {
    MarkdownTable table =
        new MarkdownTable(
            chart.x().label(), chart.series().stream().map(Chart.Series::name).toList());
    for (int i = 0; i < chart.xs().length; i++) {
      int at = i;
      double[] row = chart.series().stream().mapToDouble(series -> series.values()[at]).toArray();
      table.add(cell(xFormat, chart.xs()[i]), cells(yFormat, row));
    }
    return new Result(chart.title(), method, table, chart);
  }

  static List<String> cells(String format, double... values) {
    return Arrays.stream(values).mapToObj(v -> cell(format, v)).collect(Collectors.toList());
  }

  static String cell(String format, double value) {
    return Double.isFinite(value) ? String.format(Locale.ROOT, format, value) : "overflow";
  }

  String markdown() {
    return "## %s\n\n%s\n\n%s\n".formatted(title, method.strip(), table.markdown());
  }
}
