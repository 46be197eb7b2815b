package phasor.client;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.json.JsonMapper;

/** JSON that tolerates a newer master: unknown fields are skipped, and absent lists are empty. */
final class Json {
  private static final JsonSetter.Value EMPTY = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);

  static final JsonMapper MAPPER =
      JsonMapper.builder()
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .withConfigOverride(List.class, type -> type.setNullHandling(EMPTY))
          .withConfigOverride(Map.class, type -> type.setNullHandling(EMPTY))
          .build();

  private Json() {}

  static <T> T read(String json, Class<T> type) {
    return read(json, MAPPER.constructType(type));
  }

  static <T> T read(String json, JavaType type) {
    try {
      return MAPPER.readValue(json, type);
    } catch (JacksonException e) {
      // Jackson's message quotes the answer, which may hold data, so it is not passed on.
      throw new PhasorException(
          PhasorException.Kind.UNREACHABLE,
          "The answer is not a %s. Is the address that of a Phasor master?"
              .formatted(type.getRawClass().getSimpleName()));
    }
  }
}
