package phasor.cli;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import phasor.client.Predictions;

/** Predictions as CSV that is safe to open in a spreadsheet. */
final class PredictionCsv {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern FORMULA =
      Pattern.compile("[\\s\\p{Z}\\p{C}]*[-=+@＝＋－＠].*", Pattern.DOTALL);

  /**
   * Some spreadsheets split at a semicolon or a tab, even within quotes, so a cell begins there.
   */
  private static final Pattern HIDDEN_FORMULA =
      Pattern.compile("([;\\t\\r\\n][\"\\h]*)(?=[-=+@＝＋－＠])");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  private PredictionCsv() {}

  static String of(Predictions predictions) {
    StringBuilder csv = new StringBuilder();
    if (!predictions.labels().isEmpty() && predictions.probabilities().isEmpty()) {
      csv.append("cluster\n");
      predictions.labels().forEach(label -> csv.append(cell(label)).append('\n'));
    } else if (!predictions.labels().isEmpty()) {
      Stream<String> columns =
          predictions.classes().stream().map(name -> cell("probability_" + name));
      csv.append(columns.collect(joining(",", "prediction,", "\n")));
      for (int row = 0; row < predictions.labels().size(); row++) {
        csv.append(cell(predictions.labels().get(row))).append(',');
        csv.append(numbers(predictions.probabilities().get(row)));
      }
    } else if (!predictions.matrix().isEmpty()) {
      IntStream components = IntStream.rangeClosed(1, predictions.matrix().get(0).length);
      csv.append(components.mapToObj(k -> "component_" + k).collect(joining(",", "", "\n")));
      predictions.matrix().forEach(row -> csv.append(numbers(row)));
    } else {
      csv.append("prediction\n");
      predictions.values().forEach(value -> csv.append(numbers(value)));
    }
    return csv.toString();
  }

  private static String numbers(double... values) {
    return Arrays.stream(values).mapToObj(Double::toString).collect(joining(",", "", "\n"));
  }

  /** An apostrophe makes a spreadsheet take what follows as text. */
  static String cell(String text) {
    if (NUMBER.matcher(text).matches()) {
      return text;
    }
    String safe =
        (FORMULA.matcher(text).matches() ? "'" : "")
            + HIDDEN_FORMULA.matcher(text).replaceAll("$1'");
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }
}
