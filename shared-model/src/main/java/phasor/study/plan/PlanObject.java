package phasor.study.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static phasor.study.plan.InvalidPlanException.Kind.MALFORMED;
import static phasor.study.plan.InvalidPlanException.Kind.TOO_LARGE;
import static phasor.study.plan.StudyLimits.MOST_NAME_LENGTH;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A JSON object of a plan, read strictly. Nothing is coerced, repeated or ignored, so that the same
 * bytes cannot mean one thing to an owner and another to a node.
 */
final class PlanObject {
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private final JsonNode node;
  private final String path;

  private PlanObject(JsonNode node, String path, List<String> fields) {
    this.node = node;
    this.path = path;
    if (!node.isObject()) {
      throw malformed(path + " must be a JSON object.");
    }
    for (String field : node.propertyNames()) {
      if (!fields.contains(field)) {
        String shown = field.substring(0, Math.min(field.length(), MOST_NAME_LENGTH));
        throw malformed(
            "%s has the unknown field \"%s\". It takes %s."
                .formatted(path, shown, String.join(", ", fields)));
      }
    }
  }

  static PlanObject root(byte[] bytes, String... fields) {
    try {
      String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      // Windows editors put a byte-order mark first.
      JsonNode root = JSON.readTree(text.startsWith("\uFEFF") ? text.substring(1) : text);
      return new PlanObject(root, "plan", List.of(fields));
    } catch (CharacterCodingException e) {
      throw malformed("The plan is not UTF-8. Save it in that encoding.");
    } catch (JacksonException e) {
      String line = e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
      throw malformed("The plan is not valid JSON, or repeats a field" + line + ". Correct it.");
    }
  }

  String path(String field) {
    return path + "." + field;
  }

  boolean has(String field) {
    return node.has(field);
  }

  String text(String field) {
    return text(required(field), path(field));
  }

  int integer(String field) {
    if (!required(field).isInt()) {
      throw malformed(path(field) + " must be a whole number.");
    }
    return required(field).intValue();
  }

  List<String> texts(String field, int most) {
    return list(field, most, PlanObject::text);
  }

  List<PlanObject> objects(String field, int most, String... fields) {
    return list(field, most, (item, where) -> new PlanObject(item, where, List.of(fields)));
  }

  private <T> List<T> list(String field, int most, BiFunction<JsonNode, String, T> reader) {
    JsonNode array = required(field);
    if (!array.isArray() || array.isEmpty()) {
      throw malformed(path(field) + " must be a list that is not empty.");
    }
    if (array.size() > most) {
      throw new InvalidPlanException(
          TOO_LARGE,
          "%s has %d entries, and the limit is %d.".formatted(path(field), array.size(), most));
    }
    List<T> items = new ArrayList<>();
    for (JsonNode item : array) {
      items.add(reader.apply(item, path(field) + "[" + items.size() + "]"));
    }
    return List.copyOf(items);
  }

  private JsonNode required(String field) {
    if (!has(field)) {
      throw malformed(path(field) + " is missing. Add it.");
    }
    return node.get(field);
  }

  private static String text(JsonNode value, String where) {
    String text = value.isString() ? value.stringValue() : "";
    if (text.isBlank() || text.length() > MOST_NAME_LENGTH) {
      throw malformed(
          "%s must be text in quotes, of 1 to %d characters.".formatted(where, MOST_NAME_LENGTH));
    }
    if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
      throw malformed(where + " holds a NUL or half a surrogate pair. Remove it.");
    }
    return text;
  }

  static InvalidPlanException malformed(String message) {
    return new InvalidPlanException(MALFORMED, message);
  }
}
