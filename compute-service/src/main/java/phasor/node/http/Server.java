package phasor.node.http;

import io.swagger.v3.oas.annotations.OpenAPIDefinition;
import io.swagger.v3.oas.annotations.enums.SecuritySchemeType;
import io.swagger.v3.oas.annotations.info.Info;
import io.swagger.v3.oas.annotations.security.SecurityRequirement;
import io.swagger.v3.oas.annotations.security.SecurityScheme;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.media.BinarySchema;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.IntegerSchema;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.ObjectSchema;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The web server and how it describes itself. */
@Configuration(proxyBeanMethods = false)
@OpenAPIDefinition(
    info =
        @Info(
            title = "Phasor compute node",
            version = "1",
            description =
                "Stores one party's shares and evaluates on them. The master is its only caller in"
                    + " normal use. To try it, press Authorize and give the party's token."),
    security = @SecurityRequirement(name = "token"))
@SecurityScheme(name = "token", type = SecuritySchemeType.HTTP, scheme = "bearer")
class Server {
  /** Tomcat's own 8 KB would cost a block of shares some hundred system calls more. */
  @Bean
  TomcatConnectorCustomizer largeBuffers() {
    return connector -> {
      connector.setProperty("socket.appReadBufSize", Integer.toString(256 << 10));
      connector.setProperty("socket.appWriteBufSize", Integer.toString(64 << 10));
    };
  }

  /** A generated client would leave out a body that has no schema. */
  @Bean
  OpenApiCustomizer framesAreBinary() {
    return api ->
        api.getPaths().values().stream()
            .flatMap(path -> path.readOperations().stream())
            .flatMap(Server::bodies)
            .map(content -> content.get("application/octet-stream"))
            .filter(Objects::nonNull)
            .forEach(frame -> frame.schema(new BinarySchema()));
  }

  /** A generated Java client would send an empty list for a part that may not be null. */
  @Bean
  OpenApiCustomizer imaginaryPartMayBeNull() {
    return api -> {
      Schema<?> matrix = Objects.requireNonNull(api.getComponents().getSchemas().get("Matrix"));
      Objects.requireNonNull(matrix.getProperties().get("imaginary")).addType("null");
    };
  }

  private static Stream<Content> bodies(Operation operation) {
    return Stream.concat(
            Stream.ofNullable(operation.getRequestBody()).map(RequestBody::getContent),
            operation.getResponses().values().stream().map(ApiResponse::getContent))
        .filter(Objects::nonNull);
  }

  @Bean
  OpenApiCustomizer problemsAndNoAddress() {
    return api -> {
      Schema<?> problem =
          new ObjectSchema()
              .addProperty("title", new StringSchema())
              .addProperty("status", new IntegerSchema())
              .addProperty("detail", new StringSchema().description("The cause and the cure."))
              .addProperty("code", new StringSchema().description("The cause, for programs."));
      api.schema("Problem", problem);
      MediaType body = new MediaType().schema(new Schema<>().$ref("Problem"));
      ApiResponse refusal =
          new ApiResponse()
              .description(
                  "400 malformed, 401 no token, 404 no such block, 409 meant for another party,"
                      + " 410 block damaged and dropped, 413 too large, 422 no finite result,"
                      + " 503 short of memory or a failing disk, 507 full.")
              .content(new Content().addMediaType("application/problem+json", body));
      api.getPaths().values().stream()
          .flatMap(path -> path.readOperations().stream())
          .forEach(operation -> operation.getResponses().addApiResponse("default", refusal));
      api.setServers(List.of(new io.swagger.v3.oas.models.servers.Server().url("/")));
    };
  }
}
