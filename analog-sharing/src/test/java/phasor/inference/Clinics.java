package phasor.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The simulated patients of examples/clinics.csv, and R's tables for them. */
public final class Clinics {
  public static final List<String> FEATURES =
      List.of("age", "bmi", "smoker=yes", "ward=general", "ward=surgical");

  private static final Path ROOT = Path.of(System.getProperty("phasor.root"));
  private static final List<List<String>> LINES = read();
  private static final JsonNode R = json("clinics.json").setAll(json("tables.json"));

  private Clinics() {}

  private static ObjectNode json(String file) {
    Path path = ROOT.resolve("analog-sharing/src/test/resources/r/" + file);
    return (ObjectNode) new JsonMapper().readTree(path);
  }

  private static List<List<String>> read() {
    try {
      return Files.readAllLines(ROOT.resolve("examples/clinics.csv")).stream()
          .map(line -> List.of(line.split(",")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A column of numbers, or for "column=level" that level's indicator. */
  public static double[] column(String name) {
    String[] parts = name.split("=");
    int at = LINES.get(0).indexOf(parts[0]);
    return LINES.stream()
        .skip(1)
        .map(cells -> cells.get(at))
        .mapToDouble(
            cell -> parts.length == 1 ? Double.parseDouble(cell) : cell.equals(parts[1]) ? 1 : 0)
        .toArray();
  }

  public static double[][] columns(List<String> names) {
    return names.stream().map(Clinics::column).toArray(double[][]::new);
  }

  public static JsonNode reference(String name) {
    return R.required(name);
  }

  /** Estimates to 1e-4 of a standard error, and standard errors to this part of themselves. */
  public static void assertMatchesR(InferenceTable table, String name, double tolerance) {
    JsonNode expected = reference(name);
    assertThat(table.terms()).hasSize(expected.get("terms").size());
    for (int j = 0; j < table.terms().size(); j++) {
      InferenceTerm term = table.terms().get(j);
      JsonNode r = expected.get("terms").get(j);
      assertThat(term.name()).isEqualTo(r.get("name").asString());
      if (r.get("estimate").isNull()) {
        assertThat(term)
            .isEqualTo(new InferenceTerm(term.name(), null, null, null, null, null, null));
        continue;
      }
      double error = r.get("standardError").asDouble();
      assertThat(term.estimate())
          .as(term.name())
          .isCloseTo(r.get("estimate").asDouble(), within(1e-4 * error));
      assertThat(term.standardError()).as(term.name()).isCloseTo(error, within(tolerance * error));
      if (r.get("pValue").asDouble() > 1e-300) {
        assertThat(term.pValue()).isCloseTo(r.get("pValue").asDouble(), withinPercentage(0.1));
      }
    }
    assertFigure(table.deviance(), expected.get("deviance"));
    assertFigure(table.nullDeviance(), expected.get("nullDeviance"));
    assertFigure(table.aic(), expected.get("aic"));
    assertFigure(table.adjustedR2(), expected.get("adjustedR2"));
    assertFigure(table.test().statistic(), expected.get("test"));
  }

  private static void assertFigure(Double actual, JsonNode expected) {
    if (expected != null) {
      assertThat(actual).isCloseTo(expected.asDouble(), withinPercentage(1e-5));
    }
  }
}
