package phasor.master.http;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import phasor.plan.Refusal;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.InvalidNullException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Says, in a user's words, why well-formed JSON does not fit a request. */
final class JsonMismatch {
  private JsonMismatch() {}

  static RuntimeException explain(JacksonException failure) {
    if (failure.getCause() instanceof ApiException || failure.getCause() instanceof Refusal) {
      return (RuntimeException) failure.getCause();
    }
    if (failure instanceof InvalidDefinitionException) {
      return failure;
    }
    String path = path(failure);
    if (failure instanceof UnrecognizedPropertyException unknown) {
      return unknownField(path, unknown.getKnownPropertyIds());
    }
    if (failure instanceof InvalidNullException
        || failure.getOriginalMessage().startsWith("Missing required")) {
      return missingField(path);
    }
    Class<?> type = failure instanceof MismatchedInputException e ? e.getTargetType() : null;
    return ApiException.malformed(
        (path.isEmpty() ? "The body" : ApiException.quote(path))
            + " must be "
            + describe(type)
            + ".");
  }

  static ApiException unknownField(String path, Collection<?> known) {
    return ApiException.malformed(
        "Unknown field %s. The fields here are: %s."
            .formatted(
                ApiException.quote(path),
                known.stream().map(Object::toString).sorted().collect(joining(", "))));
  }

  static ApiException missingField(String path) {
    return ApiException.malformed(
        "The field " + ApiException.quote(path) + " is missing. Give it a value.");
  }

  /** What a value of this type looks like to a user. */
  static String describe(@Nullable Class<?> declared) {
    if (declared == null) {
      return "of the type and range that the API's documentation gives";
    }
    Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared);
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .map(JsonBinding.MAPPER::writeValueAsString)
          .collect(joining(", ", "one of ", ""));
    } else if (type == Integer.class) {
      return "a whole number within ±" + Integer.MAX_VALUE;
    } else if (Number.class.isAssignableFrom(type)) {
      return type == Long.class ? "a whole number" : "a number";
    } else if (type == Boolean.class) {
      return "true or false";
    } else if (type.isArray() || Collection.class.isAssignableFrom(type)) {
      return type == double[].class ? "a list of numbers" : "a list";
    }
    return type == String.class ? "a string" : "an object";
  }

  private static String path(JacksonException failure) {
    return failure.getPath().stream()
        .map(at -> at.getIndex() >= 0 ? "[" + at.getIndex() + "]" : "." + at.getPropertyName())
        .collect(joining())
        .replaceFirst("^\\.", "");
  }
}
