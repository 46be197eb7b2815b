package phasor.system.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import phasor.system.ClinicTables;
import phasor.system.Clusters;
import phasor.system.CommandRun;
import tools.jackson.databind.JsonNode;

@Tag("slow")
class InferenceCommandTest {
  private static CommandRun survival(String... more) {
    String ignored = ClinicTables.ignored("label=months&event=died");
    Stream<Object> words =
        Stream.of(
            "train",
            ClinicTables.FILE,
            "--label",
            "months",
            "--event",
            "died",
            "--ignore",
            ignored,
            "--inference");
    return CommandRun.phasor(
        CommandRun.at(Clusters.shared().master()), Stream.concat(words, Stream.of(more)).toArray());
  }

  @Test
  void textJsonAndCsvGiveTheSameTable() {
    JsonNode result = survival("--json").json();
    ClinicTables.assertMatchesR(result, "cox");
    JsonNode smoker = result.at("/inference/terms/2");
    double ratio = Math.exp(smoker.get("estimate").asDouble());

    List<String> csv = survival("--csv").exits(0).out().lines().toList();
    assertThat(csv).hasSize(6);
    String[] names = csv.get(0).split(",");
    String[] cells = csv.get(3).split(",");
    assertThat(cells[0]).isEqualTo("smoker=yes");
    for (int k = 1; k < names.length && smoker.has(names[k]); k++) {
      assertThat(Double.parseDouble(cells[k]))
          .isCloseTo(smoker.get(names[k]).asDouble(), within(1e-8));
    }
    assertThat(Double.parseDouble(cells[List.of(names).indexOf("ratio")]))
        .isCloseTo(ratio, within(1e-8));

    assertThat(survival().exits(0).out())
        .contains(
            "Cox regression of months",
            "hazard ratio",
            "Pr(>|z|)",
            "Likelihood ratio test",
            "Concordance")
        .containsPattern("smoker=yes .* %.3f".formatted(ratio));
  }

  @Test
  void csvNeedsATable() {
    assertThat(survival("--csv", "--json").exits(2).err()).contains("--csv prints the table");
  }
}
