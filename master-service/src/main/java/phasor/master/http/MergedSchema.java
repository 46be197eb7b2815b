package phasor.master.http;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.springframework.util.ClassUtils;

/**
 * Describes a value that is one of several records as one object with the fields of them all. These
 * values have no field that names their kind, and without one a generated client cannot read a
 * {@code oneOf}.
 */
public final class MergedSchema {
  private MergedSchema() {}

  /**
   * @param kinds each record, under the name by which a field's description refers to it
   * @param define takes each named schema that the fields refer to
   */
  public static Schema<Object> of(
      Map<String, Class<?>> kinds, BiConsumer<String, Schema<?>> define) {
    requireOneTypeForEachName(kinds);
    Map<String, Schema<?>> fields = new LinkedHashMap<>();
    Map<String, List<String>> owners = new HashMap<>();
    kinds.forEach(
        (kind, record) -> {
          Map<String, Schema<?>> own = fieldsOf(record, define);
          own.forEach(
              (name, field) -> {
                fields.merge(name, field, (first, next) -> mayBeNull(next) ? next : first);
                owners.computeIfAbsent(name, absent -> new ArrayList<>()).add(kind);
              });
        });
    Schema<Object> merged = new Schema<>();
    merged.addType("object");
    fields.forEach(
        (name, field) -> {
          List<String> users = Objects.requireNonNull(owners.get(name));
          if (users.stream().map(kinds::get).distinct().count() > 1) {
            // One record's words may not hold for the others.
            field.setDescription(null);
          }
          RecordSchemas.describe(field, "For " + String.join(", ", users) + ".");
          merged.addProperty(name, field);
        });
    return merged;
  }

  private static Map<String, Schema<?>> fieldsOf(
      Class<?> record, BiConsumer<String, Schema<?>> define) {
    ResolvedSchema resolved =
        ModelConverters.getInstance(true).resolveAsResolvedSchema(new AnnotatedType(record));
    Schema<?> own = resolved.schema;
    resolved.referencedSchemas.forEach(
        (name, nested) -> {
          if (!name.equals(own.getName())) {
            define.accept(name, nested);
          }
        });
    Map<String, Schema<?>> fields = new LinkedHashMap<>();
    own.getProperties().forEach(fields::put);
    return fields;
  }

  private static boolean mayBeNull(Schema<?> field) {
    return field.getOneOf() != null
        || (field.getTypes() != null && field.getTypes().contains("null"));
  }

  private static void requireOneTypeForEachName(Map<String, Class<?>> kinds) {
    Map<String, Type> types = new HashMap<>();
    for (Class<?> record : kinds.values()) {
      for (RecordComponent field : record.getRecordComponents()) {
        Type type =
            field.getGenericType() instanceof Class<?> plain
                ? ClassUtils.resolvePrimitiveIfNecessary(plain)
                : field.getGenericType();
        Type earlier = types.putIfAbsent(field.getName(), type);
        if (earlier != null && !earlier.equals(type)) {
          throw new IllegalStateException(
              "%s.%s is a %s, and another kind's field of that name is a %s. Rename it."
                  .formatted(
                      record.getSimpleName(),
                      field.getName(),
                      type.getTypeName(),
                      earlier.getTypeName()));
        }
      }
    }
  }
}
