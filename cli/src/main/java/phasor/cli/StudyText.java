package phasor.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import phasor.client.Inference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A study's progress and results, as people read them. */
final class StudyText {
  /** A wider matrix does not fit a terminal. */
  private static final int MOST_COLUMNS = 12;

  /** A newer master may add fields. */
  private static final JsonMapper LENIENT =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();

  private StudyText() {}

  static void progress(Terminal terminal, JsonNode study) {
    terminal.heading(study.path("name").asString());
    terminal.line(
        "  %s, in round %d".formatted(study.path("state").asString(), study.path("round").asInt()));
    TextTable owners = new TextTable("lll", "owner", "fingerprint", "has sent");
    for (JsonNode owner : study.path("owners")) {
      int round = owner.path("round").asInt();
      owners.row(
          owner.path("name").asString(),
          owner.path("fingerprint").asString(),
          round == 0 ? "nothing" : "round " + round);
    }
    terminal.table(owners);
    if (!study.path("waitingFor").isEmpty()) {
      terminal.paragraph(
          "It waits for " + String.join(", ", texts(study.path("waitingFor"))) + ".");
    }
    if (study.path("error").isObject()) {
      terminal.paragraph(study.path("error").path("detail").asString());
    }
    texts(study.path("warnings")).forEach(terminal::warn);
  }

  static void result(Terminal terminal, JsonNode result) {
    terminal.heading(
        "Results over %s, from %s"
            .formatted(
                Text.count(result.path("rows").asLong(), "row"),
                Text.count(result.path("rounds").asLong(), "round")));
    result.path("analyses").forEachEntry((name, analysis) -> analysis(terminal, name, analysis));
  }

  private static void analysis(Terminal terminal, String name, JsonNode analysis) {
    terminal.heading(name);
    List<String> features = texts(analysis.path("features"));
    if (analysis.has("columns")) {
      summary(terminal, analysis.path("columns"));
    } else if (analysis.has("matrix")) {
      matrix(terminal, features, features, analysis.path("matrix"));
    } else if (analysis.has("components")) {
      List<String> components = new ArrayList<>();
      for (JsonNode ratio : analysis.path("explainedVarianceRatio")) {
        components.add("%d (%s)".formatted(components.size() + 1, Text.percent(ratio.asDouble())));
      }
      matrix(terminal, components, features, analysis.path("components"));
    } else if (analysis.has("inference")) {
      InferenceReport.print(
          terminal, LENIENT.treeToValue(analysis.get("inference"), Inference.class));
    }
    texts(analysis.path("warnings")).forEach(terminal::paragraph);
    if (analysis.has("model")) {
      terminal.line("  Stored as the model " + analysis.path("model").asString() + ".");
    }
  }

  private static void summary(Terminal terminal, JsonNode columns) {
    TextTable table = new TextTable("lrrr", "column", "mean", "deviation", "rows");
    for (JsonNode column : columns) {
      String name = column.path("name").asString();
      if (column.has("counts")) {
        column
            .path("counts")
            .forEachEntry(
                (level, rows) -> table.row(name + "=" + level, "", "", Text.count(rows.asLong())));
      } else {
        table.row(name, number(column.path("mean")), number(column.path("deviation")), "");
      }
    }
    terminal.table(table);
  }

  private static void matrix(
      Terminal terminal, List<String> rows, List<String> columns, JsonNode cells) {
    int shown = Math.min(columns.size(), MOST_COLUMNS);
    List<String> header = new ArrayList<>(columns.subList(0, shown));
    header.add(0, "");
    TextTable table = new TextTable("l" + "r".repeat(shown), header.toArray(String[]::new));
    for (int i = 0; i < rows.size(); i++) {
      List<String> line =
          cells
              .path(i)
              .valueStream()
              .limit(shown)
              .map(StudyText::number)
              .collect(Collectors.toList());
      line.add(0, rows.get(i));
      table.row(line.toArray());
    }
    terminal.table(table);
    if (shown < columns.size()) {
      terminal.paragraph(
          "These are %d of %d columns. The JSON has all.".formatted(shown, columns.size()));
    }
  }

  private static String number(JsonNode value) {
    return value.isNumber() ? Text.number(value.asDouble()) : "";
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asString).toList();
  }
}
