package phasor.node.http;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.method.annotation.MethodArgumentTypeMismatchException;
import tools.jackson.databind.json.JsonMapper;

/** Answers every failure in problem+json, whatever the request accepts. */
@RestControllerAdvice
public class NodeProblemAdvice {
  private static final Logger LOG = LoggerFactory.getLogger(NodeProblemAdvice.class);

  record Details(String title, int status, String detail, String code) {}

  @ExceptionHandler
  public static void answer(Exception failure, HttpServletResponse response) throws IOException {
    if (!response.isCommitted()) {
      response.reset();
      if (failure instanceof ErrorResponse refusal) {
        refusal.getHeaders().toSingleValueMap().forEach(response::setHeader);
      }
      send(problem(failure), response);
    }
  }

  static void send(NodeApiException problem, HttpServletResponse response) throws IOException {
    HttpStatus status = problem.status();
    Details details =
        new Details(
            status.getReasonPhrase(),
            status.value(),
            String.valueOf(problem.getMessage()),
            problem.code());
    byte[] body = JsonMapper.shared().writeValueAsBytes(details);
    response.setStatus(status.value());
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    response.setContentLength(body.length);
    response.getOutputStream().write(body);
  }

  private static NodeApiException problem(Exception failure) {
    if (failure instanceof NodeApiException problem) {
      return problem;
    }
    if (failure instanceof ErrorResponse refusal) {
      HttpStatus status = HttpStatus.valueOf(refusal.getStatusCode().value());
      return status == HttpStatus.NOT_FOUND
          ? new NodeApiException(status, "There is no such route. /swagger-ui.html lists them.")
              .code("unknown-route")
          : new NodeApiException(
              status, Objects.toString(refusal.getBody().getDetail(), status.getReasonPhrase()));
    }
    if (failure instanceof MethodArgumentTypeMismatchException mismatch) {
      return NodeApiException.malformed(
          "The value of \"%s\" is malformed. A share's id is a UUID, a block's number is whole, and a flag is true or false."
              .formatted(mismatch.getName()));
    }
    if (failure instanceof IllegalArgumentException) {
      // A fork-join task wraps what its worker threw.
      Throwable cause =
          failure.getCause() instanceof IllegalArgumentException thrown ? thrown : failure;
      return NodeApiException.malformed(String.valueOf(cause.getMessage()));
    }
    if (failure instanceof IOException) {
      // The store reports the disk's faults as problems, so this is the request's stream.
      return NodeApiException.malformed(
          "The body is cut short. Send all that its headers announce.");
    }
    if (failure.getCause() instanceof OutOfMemoryError) {
      LOG.warn("A request did not fit the heap. Raise -Xmx or lower phasor.node.memory-budget.");
      return new NodeApiException(
          HttpStatus.SERVICE_UNAVAILABLE,
          "The node is short of memory. Ask for less at once, or give it a larger heap.");
    }
    LOG.error("A request failed.", failure);
    return new NodeApiException(
        HttpStatus.INTERNAL_SERVER_ERROR, "The node failed. Its log says why.");
  }
}
