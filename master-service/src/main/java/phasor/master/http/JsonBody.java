package phasor.master.http;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JavaType;

/**
 * A request's JSON object, checked but not yet bound: the {@code @RequestBody} of a route whose
 * fields depend on one of them. It stays bytes, since a tree of numbers is ten times as large.
 */
public final class JsonBody {
  private final byte[] bytes;
  private final Set<String> removed;

  private JsonBody(byte[] bytes, Set<String> removed) {
    this.bytes = bytes;
    this.removed = removed;
  }

  static JsonBody parse(byte[] bytes, int maxDepth) {
    try (JsonParser parser = JsonBinding.MAPPER.createParser(bytes)) {
      JsonSyntax.check(parser, maxDepth);
    } catch (JacksonException e) {
      throw ApiException.malformed("The body is not text. Send JSON in UTF-8.");
    }
    return restore(bytes);
  }

  /** The body whose {@link #bytes} these are. */
  public static JsonBody restore(byte[] bytes) {
    return new JsonBody(bytes, Set.of());
  }

  public byte[] bytes() {
    return bytes;
  }

  /** The string in a top-level field, unless that is absent or null. */
  public Optional<String> text(String field) {
    try (JsonParser parser = fields()) {
      for (String name; (name = parser.nextName()) != null; parser.skipChildren()) {
        JsonToken value = parser.nextToken();
        if (name.equals(field) && value != JsonToken.VALUE_NULL) {
          if (value != JsonToken.VALUE_STRING) {
            throw ApiException.malformed(ApiException.quote(field) + " must be a string.");
          }
          return Optional.of(parser.getString());
        }
      }
      return Optional.empty();
    }
  }

  /** This object less some top-level fields. */
  public JsonBody without(Set<String> fields) {
    var rest = new ByteArrayOutputStream(bytes.length);
    try (JsonParser parser = fields();
        JsonGenerator copy = JsonBinding.MAPPER.createGenerator(rest)) {
      copy.writeStartObject();
      for (String name; (name = parser.nextName()) != null; ) {
        if (fields.contains(name)) {
          parser.nextToken();
          parser.skipChildren();
        } else {
          copy.copyCurrentStructure(parser);
        }
      }
      copy.writeEndObject();
    }
    return new JsonBody(rest.toByteArray(), fields);
  }

  /** The request as a record, or else a {@link ApiException} that names the field at fault. */
  public <T> T as(Class<T> type) {
    return type.cast(as(JsonBinding.MAPPER.constructType(type)));
  }

  Object as(JavaType type) {
    if (type.isRecordType()) {
      refuseUnknownFields(type.getRawClass());
    }
    try {
      return JsonBinding.MAPPER.readValue(bytes, type);
    } catch (JacksonException e) {
      throw JsonMismatch.explain(e);
    }
  }

  /** Jackson builds a record first, so a misspelt field would be reported as a missing one. */
  private void refuseUnknownFields(Class<?> record) {
    List<String> own = Arrays.stream(record.getRecordComponents()).map(JsonBody::name).toList();
    Set<String> known = new HashSet<>(own);
    known.addAll(removed);
    try (JsonParser parser = fields()) {
      for (String name; (name = parser.nextName()) != null; parser.skipChildren()) {
        if (!known.contains(name)) {
          throw JsonMismatch.unknownField(name, known);
        }
        parser.nextToken();
      }
    }
  }

  private static String name(RecordComponent field) {
    JsonProperty property = field.getAccessor().getAnnotation(JsonProperty.class);
    return property == null || property.value().isEmpty() ? field.getName() : property.value();
  }

  private JsonParser fields() {
    JsonParser parser = JsonBinding.MAPPER.createParser(bytes);
    parser.nextToken();
    return parser;
  }
}
