package phasor.master.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.plan.Refusal;

class JsonBodyTest {
  enum Protocol {
    @JsonProperty("one-round")
    ONE_ROUND,
    @JsonProperty("two-round")
    TWO_ROUND
  }

  record Operand(@JsonProperty(required = true) String dataset) {}

  record Request(
      String name,
      Integer steps,
      Double rate,
      Boolean centre,
      Protocol protocol,
      double[] values,
      double[][] rows,
      List<Double> grid,
      Operand left) {
    Request {
      if (steps != null && steps < 0) {
        throw new Refusal("steps must not be negative.");
      }
    }
  }

  private static JsonBody parse(String json) {
    return JsonBody.parse(json.getBytes(UTF_8), 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"stepz": 1}                        | Unknown field "stepz". The fields here are: centre, grid
          {"stepz": 1, "steps": -1}           | Unknown field "stepz"
          {"left": {"dataset": "a", "x": 1}}  | Unknown field "left.x"
          {"left": {}}                        | "left.dataset" is missing
          {"left": {"dataset": null}}         | "left.dataset" is missing
          {"left": "a"}                       | "left" must be an object
          {"left": ""}                        | "left" must be an object
          {"steps": 1.5}                      | "steps" must be a whole number
          {"steps": "1"}                      | "steps" must be a whole number
          {"steps": 3000000000}               | "steps" must be a whole number
          {"steps": [1]}                      | "steps" must be a whole number
          {"rate": "NaN"}                     | "rate" must be a number
          {"rate": true}                      | "rate" must be a number
          {"rate": NaN}                       | not valid JSON near line 1
          {"rate": 1e999}                     | "rate" is beyond the range of a double
          {"name": 7}                         | "name" must be a string
          {"name": "a\\u0000"}                | "name" holds a NUL
          {"name": "\\ud800"}                 | "name" holds a NUL or half a surrogate pair
          {"centre": 1}                       | "centre" must be true or false
          {"centre": "true"}                  | "centre" must be true or false
          {"centre": ""}                      | "centre" must be true or false
          {"protocol": 0}                     | "protocol" must be one of "one-round", "two-round"
          {"protocol": "0"}                   | "protocol" must be one of
          {"protocol": ""}                    | "protocol" must be one of
          {"values": 1}                       | "values" must be a list of numbers
          {"values": [1, null]}               | "values[1]" is null
          {"rows": [[1], [2, "Infinity"]]}    | "rows[1][1]" must be a number
          {"rows": [[1], [-1e400]]}           | "rows[1][0]" is beyond the range
          {"rows": [1]}                       | "rows[0]" must be a list of numbers
          {"rows": ""}                        | "rows" must be a list
          {"grid": ["1"]}                     | "grid[0]" must be a number
          {"steps": 1, "steps": 2}            | "steps" appears twice
          {"rows": [[[[1]]]]}                 | nested more than 4 deep
          {"steps": 1} {}                     | goes on after its closing brace
          {"steps": 1} x                      | not valid JSON
          {"steps": 1                         | ends too early
          [1]                                 | must be a JSON object
          null                                | must be a JSON object
          """)
  void aFaultIsNamedWithItsPlace(String json, String detail) {
    assertThatThrownBy(() -> parse(json).as(Request.class))
        .isInstanceOfSatisfying(
            ApiException.class, e -> assertThat(e.status().value()).isEqualTo(400))
        .hasMessageContaining(detail);
  }

  @Test
  void aRecordsOwnRefusalGetsThrough() {
    assertThatThrownBy(() -> parse("{\"steps\": -1}").as(Request.class))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void ordinaryVariantsAreRead() {
    Request request =
        parse("\uFEFF {\"steps\": 1e3, \"rate\": 2, \"name\": \"😀\", \"left\": null}\r\n")
            .as(Request.class);

    assertThat(request).isEqualTo(new Request("😀", 1000, 2.0, null, null, null, null, null, null));
  }

  @Test
  void droppingFieldsChangesNoNumber() {
    double[] values =
        new Random(1)
            .longs(2000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    String json = "{\"type\": {\"a\": 1}, \"values\": " + Arrays.toString(values) + "}";

    assertThat(parse(json).without(Set.of("type")).as(Request.class).values()).isEqualTo(values);
  }

  @Test
  void aDamagedBodyIsReadOrExplained() {
    byte[] sound =
        """
        {"name": "é", "steps": 3, "protocol": "one-round", "rows": [[1.5, -2e3]], "centre": true,
         "left": {"dataset": "a"}, "grid": [1]}\
        """
            .getBytes(UTF_8);
    byte[] likely = "{}[]\",:\\0e-. \0u".getBytes(UTF_8);
    Random random = new Random(2);
    int explained = 0;
    for (int trial = 0; trial < 5000; trial++) {
      byte[] damaged = sound.clone();
      for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
        damaged[random.nextInt(damaged.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      try {
        JsonBody.parse(damaged, 4).without(Set.of()).as(Request.class);
      } catch (ApiException | Refusal e) {
        explained++;
      }
    }
    assertThat(explained).isBetween(4000, 4999);
  }
}
