package phasor.master.http;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.BinarySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import io.swagger.v3.oas.models.servers.Server;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The parts of the OpenAPI document that all routes share. */
@Configuration(proxyBeanMethods = false)
class OpenApiConfiguration {
  private static final String INTRODUCTION =
      """
      Trains models and evaluates polynomial and matrix functions on machines that see only shares \
      of the data.

      Press **Authorize** and paste a token. Then try `POST /api/v1/jobs` with the polynomial \
      example, and pass its `id` to `GET /api/v1/jobs/{id}/result`.\
      """;

  @Bean
  OpenAPI api() {
    return new OpenAPI()
        .info(new Info().title("Phasor master").version("1").description(INTRODUCTION))
        .servers(List.of(new Server().url("/")))
        .addSecurityItem(new SecurityRequirement().addList("token"))
        .components(
            new Components()
                .addSecuritySchemes(
                    "token", new SecurityScheme().type(SecurityScheme.Type.HTTP).scheme("bearer")));
  }

  /** A generated client would parse any other body as JSON, or leave it out. */
  @Bean
  OpenApiCustomizer filesAreBinary() {
    return api ->
        api.getPaths().values().stream()
            .flatMap(path -> path.readOperations().stream())
            .forEach(
                operation -> {
                  for (ApiResponse response : operation.getResponses().values()) {
                    markBinary(response.getContent(), "application/octet-stream");
                    markBinary(response.getContent(), "text/csv");
                  }
                  if (operation.getRequestBody() != null) {
                    markBinary(operation.getRequestBody().getContent(), "application/octet-stream");
                  }
                });
  }

  private static void markBinary(@Nullable Content content, String type) {
    MediaType body = content == null ? null : content.get(type);
    if (body != null) {
      body.schema(new BinarySchema());
    }
  }

  @Bean
  OpenApiCustomizer problemResponses() {
    return api -> {
      ModelConverters.getInstance(true)
          .read(ProblemDocument.class)
          .forEach(api.getComponents()::addSchemas);
      api.getComponents()
          .addResponses(
              "Problem",
              new ApiResponse()
                  .description("The request was not served. `detail` names the cause and the cure.")
                  .content(
                      new Content()
                          .addMediaType(
                              "application/problem+json",
                              new MediaType().schema(new Schema<>().$ref("Problem")))));
      api.getPaths().values().stream()
          .flatMap(path -> path.readOperations().stream())
          .forEach(
              operation ->
                  operation
                      .getResponses()
                      .addApiResponse("default", new ApiResponse().$ref("Problem")));
      // A fixed order keeps the file's diffs small. Fields and examples keep their own.
      Paths paths = new Paths();
      paths.putAll(new TreeMap<>(api.getPaths()));
      api.paths(paths).getComponents().schemas(new TreeMap<>(api.getComponents().getSchemas()));
    };
  }
}
