package phasor.master.http;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;

/**
 * Checks the syntax, depth and keys of a JSON request body. Messages name places and never values.
 */
final class JsonSyntax {
  private static final int MAX_FIELDS = 100_000;

  private JsonSyntax() {}

  /** Reads to the end, and throws a {@link ApiException} at the first fault. */
  static void check(JsonParser parser, int maxDepth) {
    try {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw ApiException.malformed(
            "The body must be a JSON object, as in {\"name\": \"value\"}.");
      }
      walk(parser, maxDepth);
      if (parser.nextToken() != null) {
        throw ApiException.malformed(
            "The body goes on after its closing brace. Send one JSON object.");
      }
    } catch (UnexpectedEndOfInputException e) {
      throw ApiException.malformed(
          "The JSON ends too early. Close every quote, bracket and brace.");
    } catch (StreamConstraintsException e) {
      throw ApiException.malformed("A number, name or string in the JSON is too long. Shorten it.");
    } catch (JacksonException e) {
      var place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
      throw ApiException.malformed(
          "The body is not valid JSON near line %d, column %d. Check its quotes, commas and numbers."
              .formatted(place.getLineNr(), place.getColumnNr()));
    }
  }

  private static void walk(JsonParser parser, int maxDepth) {
    Deque<Set<String>> objects = new ArrayDeque<>();
    objects.push(new HashSet<>());
    while (!objects.isEmpty()) {
      switch (parser.nextToken()) {
        case START_OBJECT -> objects.push(new HashSet<>());
        case END_OBJECT -> objects.pop();
        case PROPERTY_NAME -> checkName(parser, objects.element());
        case VALUE_STRING -> checkText(parser, parser.getString());
        case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> {
          if (!Double.isFinite(parser.getDoubleValue())) {
            throw fault(parser, "is beyond the range of a double. Keep numbers within ±1.79e308.");
          }
        }
        case VALUE_NULL -> {
          if (parser.streamReadContext().inArray()) {
            throw fault(parser, "is null. Give every item of a list a value.");
          }
        }
        default -> {}
      }
      if (parser.streamReadContext().getNestingDepth() > maxDepth) {
        throw ApiException.malformed(
            "The JSON is nested more than %d deep. Flatten it, or raise phasor.json.max-depth."
                .formatted(maxDepth));
      }
    }
  }

  private static void checkName(JsonParser parser, Set<String> seen) {
    checkText(parser, parser.currentName());
    if (!seen.add(parser.currentName())) {
      throw fault(parser, "appears twice. Give it once.");
    }
    if (seen.size() > MAX_FIELDS) {
      throw ApiException.malformed(
          "An object has more than " + MAX_FIELDS + " fields. Use a list.");
    }
  }

  /** Postgres stores no NUL, and UTF-8 has no form for half a surrogate pair. */
  private static void checkText(JsonParser parser, String text) {
    if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
      throw fault(parser, "holds a NUL or half a surrogate pair. Remove it.");
    }
  }

  private static ApiException fault(JsonParser parser, String fault) {
    StringBuilder path = new StringBuilder();
    for (TokenStreamContext at = parser.streamReadContext(); !at.inRoot(); at = at.getParent()) {
      path.insert(0, at.inArray() ? "[" + at.getCurrentIndex() + "]" : "." + at.currentName());
    }
    return ApiException.malformed(ApiException.quote(path.substring(1)) + " " + fault);
  }
}
