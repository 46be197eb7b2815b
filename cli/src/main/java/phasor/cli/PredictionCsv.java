package phasor.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /**
   * The predictions, after some columns of the file.
   *
   * @param kept those columns' names and then their rows, or nothing
   */
  static String of(Predictions predictions, List<List<String>> kept) {
    List<String> lines = lines(predictions);
    if (!kept.isEmpty() && kept.size() != lines.size()) {
      throw new CommandException(
          ExitCode.FAILED,
          "The master read other rows than this command did, so --keep cannot match them. Check"
              + " that the file did not change, and that both are of one version.");
    }
    StringBuilder csv = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      if (!kept.isEmpty()) {
        kept.get(i).forEach(text -> csv.append(cell(text)).append(','));
      }
      csv.append(lines.get(i));
    }
    return csv.toString();
  }

  private static List<String> lines(Predictions predictions) {
    List<String> csv = new ArrayList<>();
    if (!predictions.labels().isEmpty() && predictions.probabilities().isEmpty()) {
      csv.add("cluster\n");
      predictions.labels().forEach(label -> csv.add(cell(label) + '\n'));
    } else if (!predictions.labels().isEmpty()) {
      Stream<String> columns =
          predictions.classes().stream().map(name -> cell("probability_" + name));
      csv.add(columns.collect(joining(",", "prediction,", "\n")));
      for (int row = 0; row < predictions.labels().size(); row++) {
        csv.add(
            cell(predictions.labels().get(row))
                + ','
                + numbers(predictions.probabilities().get(row)));
      }
    } else if (!predictions.matrix().isEmpty()) {
      IntStream components = IntStream.rangeClosed(1, predictions.matrix().get(0).length);
      csv.add(components.mapToObj(k -> "component_" + k).collect(joining(",", "", "\n")));
      predictions.matrix().forEach(row -> csv.add(numbers(row)));
    } else {
      csv.add("prediction\n");
      predictions.values().forEach(value -> csv.add(numbers(value)));
    }
    return csv;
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
