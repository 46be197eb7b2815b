package phasor.master.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URLEncoder;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import phasor.master.Reply;
import phasor.master.TestMaster;
import phasor.table.SampleFiles;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The files in src/test/resources/inputs, through the service. */
class SampleFilesTest {
  static Stream<Named<JsonNode>> cases() {
    return new String(SampleFiles.input("expected.jsonl"), UTF_8)
        .lines()
        .map(JsonMapper.shared()::readTree)
        .map(sample -> Named.of(sample.get("file").asString() + sample.get("query"), sample));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aFileGivesItsKnownResultWhetherGzippedOrNot(JsonNode sample) {
    byte[] file = SampleFiles.input(sample.get("file").asString());
    check(sample, file);
    check(sample, SampleFiles.gzip(file));
  }

  private static void check(JsonNode sample, byte[] body) {
    String query =
        sample.get("query").properties().stream()
            .map(it -> it.getKey() + "=" + URLEncoder.encode(it.getValue().asString(), UTF_8))
            .collect(Collectors.joining("&"));
    Reply reply =
        TestMaster.shared().post("/datasets?" + query, "application/x-www-form-urlencoded", body);
    if (sample.has("refusalMatches")) {
      assertThat(reply.status()).isIn(400, 413, 422);
      assertThat(reply.problem(reply.status()))
          .containsPattern("(?i)" + sample.get("refusalMatches").asString());
      return;
    }
    JsonNode dataset = reply.expect(201);
    assertThat(dataset.get("rows")).isEqualTo(sample.get("rows"));
    assertThat(dataset.get("classes")).isEqualTo(sample.get("classes"));
    assertThat(dataset.get("columns")).hasSameSizeAs(sample.get("means"));
    for (int j = 0; j < sample.get("means").size(); j++) {
      assertThat(dataset.get("columns").get(j).get("mean").asDouble())
          .isCloseTo(sample.get("means").get(j).asDouble(), within(1e-13));
    }
  }
}
