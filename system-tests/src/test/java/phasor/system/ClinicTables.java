package phasor.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The simulated patients of examples/clinics.csv, and R's tables of them. */
public final class ClinicTables {
  public static final Path FILE = Clusters.ROOT.resolve("examples/clinics.csv");
  public static final JsonNode R =
      Api.JSON.readTree(Clusters.ROOT.resolve("analog-sharing/src/test/resources/r/clinics.json"));

  private ClinicTables() {}

  /** The columns to leave out, so that the features are age, bmi, smoker and ward. */
  public static String ignored(String roles) {
    return Stream.of(
            "readmitted", "pressure", "cost", "years", "visits", "months", "died", "weight")
        .filter(column -> !roles.contains("=" + column))
        .collect(Collectors.joining(","));
  }

  /** Uploads the file with a query such as "label=months&amp;event=died". */
  public static String upload(Api api, String roles) {
    return api.upload(FILE, roles + "&categorical=smoker,ward&ignore=" + ignored(roles));
  }

  /** Estimates to 1e-4 of a standard error, and standard errors to 1e-5 of themselves. */
  public static void assertMatchesR(JsonNode result, String name) {
    JsonNode terms = result.at("/inference/terms");
    JsonNode expected = R.get(name).get("terms");
    assertThat(terms.findValuesAsString("name")).isEqualTo(expected.findValuesAsString("name"));
    for (int j = 0; j < terms.size(); j++) {
      double error = expected.get(j).get("standardError").asDouble();
      assertThat(terms.get(j).get("estimate").asDouble())
          .isCloseTo(expected.get(j).get("estimate").asDouble(), within(1e-4 * error));
      assertThat(terms.get(j).get("standardError").asDouble())
          .isCloseTo(error, within(1e-5 * error));
    }
  }
}
