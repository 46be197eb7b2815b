package phasor.master.job;

import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.core.converter.ResolvedSchema;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.examples.Example;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import phasor.master.http.MergedSchema;
import phasor.master.profile.ProfileService;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Describes each job type in the OpenAPI document, from its records and its example. */
@Component
class JobOpenApi implements OpenApiCustomizer {
  private static final String REQUEST = "JobRequest";
  private static final String RESULT = "JobResult";

  private final JobTypes types;

  JobOpenApi(JobTypes types) {
    this.types = types;
  }

  @Override
  public void customise(OpenAPI api) {
    Components components = api.getComponents();
    Schema<Object> anyJob = new Schema<>();
    anyJob.discriminator(new Discriminator().propertyName("type"));
    MediaType json = new MediaType().schema(new Schema<>().$ref(REQUEST));
    // Swagger UI shows the first example, so that should be one that needs nothing uploaded.
    List<JobType<?>> ordered =
        types.all().stream()
            .sorted(
                Comparator.comparing((JobType<?> type) -> needsIds(type))
                    .thenComparing(type -> type.example().length()))
            .toList();
    for (JobType<?> type : ordered) {
      String name = schemaName(type);
      components.addSchemas(name, schema(type, components));
      anyJob.addOneOfItem(new Schema<>().$ref(name));
      anyJob.getDiscriminator().mapping(type.name(), Components.COMPONENTS_SCHEMAS_REF + name);
      json.addExamples(type.name(), example(type));
    }
    components.addSchemas(REQUEST, anyJob);
    components.getSchemas().remove("JsonBody");
    for (String path : List.of("/api/v1/jobs", "/api/v1/plans")) {
      Objects.requireNonNull(api.getPaths().get(path))
          .getPost()
          .getRequestBody()
          .content(new Content().addMediaType("application/json", json));
    }
    components.addSchemas(RESULT, result(components));
    Objects.requireNonNull(api.getPaths().get("/api/v1/jobs/{id}/result"))
        .getGet()
        .getResponses()
        .computeIfAbsent("200", status -> new ApiResponse())
        .content(
            new Content()
                .addMediaType(
                    "application/json", new MediaType().schema(new Schema<>().$ref(RESULT))));
  }

  private Schema<?> result(Components components) {
    Map<String, Class<?>> records = new TreeMap<>();
    for (JobType<?> type : types.all()) {
      Class<?> result =
          ClassUtils.getMethod(type.getClass(), "run", type.requestType(), JobContext.class)
              .getReturnType();
      if (result.isRecord()) {
        records.put(type.name(), result);
      }
    }
    return MergedSchema.of(records, components::addSchemas)
        .description("A job's result. Each field says which types of job give it.");
  }

  private static boolean needsIds(JobType<?> type) {
    return type.example().contains("_ID\"");
  }

  private static String schemaName(JobType<?> type) {
    return Arrays.stream(type.name().split("-"))
        .map(StringUtils::capitalize)
        .collect(Collectors.joining("", "", "Job"));
  }

  private static Schema<?> schema(JobType<?> type, Components components) {
    ResolvedSchema resolved =
        ModelConverters.getInstance(true)
            .resolveAsResolvedSchema(new AnnotatedType(type.requestType()));
    Schema<?> fields = resolved.schema;
    resolved.referencedSchemas.forEach(
        (name, nested) -> {
          if (!name.equals(fields.getName())) {
            components.addSchemas(name, nested);
          }
        });
    Schema<Object> schema = new Schema<>();
    schema.addType("object");
    schema.description(type.summary()).additionalProperties(false).addRequiredItem("type");
    schema.addProperty("type", new StringSchema().addEnumItem(type.name())._default(type.name()));
    schema.addProperty(
        "profile",
        new StringSchema()._default(ProfileService.DEFAULT).description("A profile's name."));
    if (fields.getProperties() != null) {
      fields.getProperties().forEach(schema::addProperty);
    }
    if (fields.getRequired() != null) {
      fields.getRequired().forEach(schema::addRequiredItem);
    }
    return schema;
  }

  private static Example example(JobType<?> type) {
    Map<String, Object> body = new LinkedHashMap<>(Map.of("type", type.name()));
    body.putAll(
        JsonMapper.shared().readValue(type.example(), new TypeReference<Map<String, Object>>() {}));
    String advice = needsIds(type) ? " Put an id of your own in place of each `…_ID`." : "";
    return new Example().summary(type.name()).description(type.summary() + advice).value(body);
  }
}
