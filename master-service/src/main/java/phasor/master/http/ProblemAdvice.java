package phasor.master.http;

import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;

/** Turns whatever a request throws into a problem document. */
@ControllerAdvice
class ProblemAdvice {
  private static final Logger LOG = LoggerFactory.getLogger(ProblemAdvice.class);
  private static final String HOLD = "job_holds_";

  @ExceptionHandler
  void answer(Exception failure, HttpServletResponse response) throws Exception {
    if (failure instanceof AsyncRequestNotUsableException
        || (response.isCommitted() && response.getStatus() >= HttpStatus.BAD_REQUEST.value())) {
      // The client has left, or its body broke off and Tomcat has left the answer to ProblemValve.
      return;
    }
    if (response.isCommitted()) {
      // The server then cuts the connection, so that half an answer cannot pass for a whole one.
      throw failure;
    }
    if (failure instanceof ErrorResponse error) {
      error
          .getHeaders()
          .forEach((name, values) -> values.forEach(v -> response.addHeader(name, v)));
    }
    ApiException problem =
        Failures.stated(failure)
            .or(() -> fromDatabase(failure))
            .orElseGet(() -> fromRequest(failure));
    if (problem.status() == HttpStatus.INTERNAL_SERVER_ERROR) {
      LOG.error("A request failed.", failure);
    }
    ProblemDocument.of(problem).send(response);
  }

  private static Optional<ApiException> fromDatabase(Exception failure) {
    if (Failures.isOutage(failure)) {
      LOG.warn("A request could not be served by the database: {}", failure.getMessage());
      return Optional.of(
          ApiException.unavailable("The master's database is not available. Try again shortly.")
              .code("database-unavailable"));
    }
    return Failures.foreignKey(failure)
        .map(
            key ->
                ApiException.conflict(
                        key.startsWith(HOLD)
                            ? "An unfinished job uses this %s. Wait for the job, or cancel it."
                                .formatted(key.substring(HOLD.length()))
                            : "This is still in use, or something that it needs was just deleted ("
                                + key
                                + "). Delete what uses it first.")
                    .code("in-use"));
  }

  private static ApiException fromRequest(Exception failure) {
    if (Failures.isBrokenTransfer(failure)) {
      return Failures.brokenTransfer();
    } else if (failure instanceof HttpMessageNotReadableException) {
      return ApiException.malformed("The body is empty. Send a JSON object.");
    } else if (failure instanceof InvalidMediaTypeException) {
      return Failures.notJson();
    } else if (Failures.cause(failure, InvalidParameterException.class).isPresent()) {
      return ApiException.malformed("The query is not valid. Percent-encode it as UTF-8.");
    } else if (failure instanceof TypeMismatchException mismatch) {
      return wrongParameter(mismatch.getPropertyName(), mismatch);
    } else if (failure instanceof BindException binding
        && binding.getFieldError() != null
        && binding.getFieldError().contains(TypeMismatchException.class)) {
      FieldError field = binding.getFieldError();
      return wrongParameter(field.getField(), field.unwrap(TypeMismatchException.class));
    } else if (failure instanceof ErrorResponse error) {
      return fromSpring(error);
    } else if (Failures.cause(failure, OutOfMemoryError.class).isPresent()) {
      LOG.error("A request ran out of memory.");
      return ApiException.unavailable(
          "The master ran out of memory. Try again later, or give it a larger heap.");
    }
    return Failures.internal();
  }

  private static ApiException wrongParameter(
      @Nullable String name, TypeMismatchException mismatch) {
    return ApiException.malformed(
        "The parameter \"%s\" must be %s."
            .formatted(name, JsonMismatch.describe(mismatch.getRequiredType())));
  }

  private static ApiException fromSpring(ErrorResponse error) {
    HttpStatus status = HttpStatus.valueOf(error.getStatusCode().value());
    return switch (status) {
      case NOT_FOUND ->
          ApiException.notFound("There is no such route. /swagger-ui.html lists them.")
              .code("unknown-route");
      case METHOD_NOT_ALLOWED ->
          new ApiException(
              status,
              "This route takes only " + error.getHeaders().getFirst(HttpHeaders.ALLOW) + ".");
      case NOT_ACCEPTABLE ->
          new ApiException(
              status, "This route has no answer of that type. Leave out the Accept header.");
      case UNSUPPORTED_MEDIA_TYPE -> Failures.notJson();
      default -> new ApiException(status, String.valueOf(error.getBody().getDetail()));
    };
  }
}
