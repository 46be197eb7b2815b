package phasor.master.http;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.RecordComponent;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.providers.ObjectMapperProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.stereotype.Component;

/**
 * Mends what would break a generated client in the schema of a record. Swagger merges nested
 * records that share a simple name, does not see JSpecify's {@code @Nullable}, and makes a sealed
 * interface a choice that no client can tell apart.
 */
@Component
@ConditionalOnBooleanProperty("springdoc.api-docs.enabled")
class RecordSchemas implements ModelConverter {
  private final ObjectMapperProvider swagger;

  RecordSchemas(ObjectMapperProvider swagger) {
    this.swagger = swagger;
  }

  @Override
  @SuppressWarnings("rawtypes")
  public @Nullable Schema resolve(
      AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
    Class<?> raw = swagger.jsonMapper().constructType(type.getType()).getRawClass();
    if (raw.isInterface() && raw.isSealed()) {
      return anyPermitted(raw, context);
    }
    if (raw.isRecord() && raw.isMemberClass() && !isNamed(raw)) {
      type.name(raw.getEnclosingClass().getSimpleName() + raw.getSimpleName());
    }
    Schema<?> resolved = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    if (resolved == null || !raw.isRecord()) {
      return resolved;
    }
    String reference = resolved.get$ref();
    Schema<?> model =
        reference == null
            ? resolved
            : context.getDefinedModels().get(reference.substring(reference.lastIndexOf('/') + 1));
    if (model != null && model.getProperties() != null) {
      for (RecordComponent field : raw.getRecordComponents()) {
        Schema<?> property = model.getProperties().get(field.getName());
        if (property != null) {
          moveDefault(property);
          boolean required =
              model.getRequired() != null && model.getRequired().contains(field.getName());
          if (!required && field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
            allowNull(property);
          }
        }
      }
    }
    return resolved;
  }

  private static boolean isNamed(Class<?> record) {
    var schema = record.getAnnotation(io.swagger.v3.oas.annotations.media.Schema.class);
    return schema != null && !schema.name().isEmpty();
  }

  private static Schema<?> anyPermitted(Class<?> sealed, ModelConverterContext context) {
    Map<String, Class<?>> kinds = new LinkedHashMap<>();
    for (Class<?> kind : sealed.getPermittedSubclasses()) {
      kinds.put(kind.getSimpleName().toLowerCase(Locale.ROOT), kind);
    }
    context.defineModel(sealed.getSimpleName(), MergedSchema.of(kinds, context::defineModel));
    return new Schema<>().$ref(sealed.getSimpleName());
  }

  /**
   * Puts a default into words. A generated client sends a schema's defaults with every request, and
   * the master refuses a field that would have no effect, such as {@code folds} without a grid.
   */
  private static void moveDefault(Schema<?> property) {
    if (property.getDefault() != null) {
      describe(property, "By default `" + property.getDefault() + "`.");
      property.setDefault(null);
      property.setDefaultSetFlag(false);
    }
  }

  /** Adds a sentence to a description. */
  static void describe(Schema<?> schema, String sentence) {
    String before = schema.getDescription();
    schema.setDescription(before == null ? sentence : before + " " + sentence);
  }

  private static void allowNull(Schema<?> property) {
    if (property.get$ref() != null) {
      property.oneOf(
          List.of(new Schema<>().$ref(property.get$ref()), new Schema<>().types(Set.of("null"))));
      property.set$ref(null);
    } else if (property.getTypes() != null && property.getEnum() == null) {
      property.addType("null");
    }
  }
}
