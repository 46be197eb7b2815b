package phasor.master.http;

import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

/** A problem as it is sent, in the form of RFC 9457. */
@Schema(name = "Problem")
public record ProblemDocument(
    String title, int status, @Schema(description = "The cause and the cure.") String detail) {
  private static final String RETRY_SECONDS = "2";

  public static ProblemDocument of(ApiException problem) {
    HttpStatus status = problem.status();
    return new ProblemDocument(
        status.getReasonPhrase(), status.value(), String.valueOf(problem.getMessage()));
  }

  /** Answers with this problem, whatever the client said that it accepts. */
  public void send(HttpServletResponse response) throws IOException {
    byte[] body = JsonMapper.shared().writeValueAsBytes(this);
    response.resetBuffer();
    response.setStatus(status);
    response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
    response.setContentLength(body.length);
    if (status == HttpStatus.TOO_MANY_REQUESTS.value()
        || status == HttpStatus.SERVICE_UNAVAILABLE.value()) {
      response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
    }
    response.getOutputStream().write(body);
  }
}
