package phasor.master.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Both specs offer all that release 0.1.0's offered, and demand no more of a request. */
class ReleasedOpenApiTest {
  private static final Path ROOT = Path.of(System.getProperty("phasor.root"));
  private static final JsonMapper JSON = JsonMapper.shared();
  private static final Set<String> PROSE = Set.of("description", "summary", "example", "examples");
  private static final Pattern STATED_DEFAULT = Pattern.compile("By default `([^`]+)`\\.$");

  @ParameterizedTest
  @ValueSource(strings = {"master.json", "compute.json"})
  void aClientOfTheReleasedSpecStillWorks(String spec) {
    JsonNode released = JSON.readTree(ROOT.resolve("compatibility/0.1.0/openapi").resolve(spec));
    JsonNode today = JSON.readTree(ROOT.resolve("openapi").resolve(spec));
    restoreReleasedWording(today);

    for (String part : List.of("paths", "components", "security")) {
      assertThat(breaks(released.required(part), today.path(part), part)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'properties': {'a': {}}}       | {'properties': {'a': {}, 'b': {}}}       | 0
          {'properties': {'summary': {}}} | {'properties': {}}                       | 1
          {'summary': 'Old.'}             | {'summary': 'New.'}                      | 0
          {'type': 'integer'}             | {'type': 'string'}                       | 1
          {'enum': ['a', 'b']}            | {'enum': ['c', 'b', 'a']}                | 0
          {'enum': ['a', 'b']}            | {'enum': ['a']}                          | 1
          {'required': ['a']}             | {}                                       | 0
          {}                              | {'required': ['a']}                      | 1
          {'parameters': [{'name': 'a'}]} | {'parameters': [{'name': 'b'}]}          | 1
          {}                              | {'parameters': [{'required': true}]}     | 1
          """)
  void theComparisonTellsABreakFromAnAddition(String released, String today, int expected) {
    JsonNode before = JSON.readTree(released.replace('\'', '"'));
    JsonNode after = JSON.readTree(today.replace('\'', '"'));

    assertThat(breaks(before, after, "")).hasSize(expected);
  }

  /** Undoes four ways in which the specs now describe the same bytes to generators. */
  private static void restoreReleasedWording(JsonNode spec) {
    for (JsonNode field : spec.findParents("description")) {
      Matcher stated = STATED_DEFAULT.matcher(field.path("description").asString(""));
      if (stated.find()) {
        String value = stated.group(1);
        ((ObjectNode) field)
            .set("default", JSON.readTree(value.matches("\\d.*") ? value : '"' + value + '"'));
      }
    }
    for (JsonNode multipart : spec.findValues("multipart/form-data")) {
      ObjectNode parts = (ObjectNode) multipart.at("/schema/properties");
      parts.set("labels", parts.at("/labels/items"));
    }
    if (spec.at("/paths/~1api~1v1~1jobs~1{id}~1result/get/responses/200/content/application~1json")
        instanceof ObjectNode result) {
      result.set("schema", spec.at(result.at("/schema/$ref").asString().substring(1)));
    }
    if (spec.at("/components/schemas/Matrix/properties/imaginary") instanceof ObjectNode part) {
      part.set("type", part.at("/type/0"));
    }
  }

  private static List<String> breaks(JsonNode released, JsonNode today, String place) {
    List<String> breaks = new ArrayList<>();
    if (today.isMissingNode()) {
      breaks.add(place + " is gone");
    } else if (released.isObject()) {
      boolean keywords = !place.endsWith("/properties");
      for (String name : released.propertyNames()) {
        if (!keywords || !(PROSE.contains(name) || name.equals("required"))) {
          breaks.addAll(breaks(released.get(name), today.path(name), place + "/" + name));
        }
      }
      if (keywords) {
        newDemands(released, today).forEach(demand -> breaks.add(place + " requires " + demand));
      }
    } else if (released.isArray()) {
      for (JsonNode item : released) {
        if (today.valueStream().noneMatch(other -> breaks(item, other, place).isEmpty())) {
          breaks.add(place + " lost or changed " + item);
        }
      }
    } else if (!released.equals(today)) {
      breaks.add(place + " was " + released + " and is " + today);
    }
    return breaks;
  }

  /** Only the schemas of requests have a list of required fields. */
  private static List<String> newDemands(JsonNode released, JsonNode today) {
    List<String> demands = demands(today);
    demands.removeAll(demands(released));
    return demands;
  }

  private static List<String> demands(JsonNode node) {
    List<String> demands = new ArrayList<>();
    node.path("required").forEach(field -> demands.add("the field " + field));
    if (node.path("required").booleanValue(false)) {
      demands.add("a value");
    }
    for (JsonNode parameter : node.path("parameters")) {
      if (parameter.path("required").booleanValue(false)) {
        demands.add("the parameter " + parameter.path("name"));
      }
    }
    return demands;
  }
}
