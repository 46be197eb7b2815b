package phasor.master.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import phasor.table.source.ProblemFields;
import tools.jackson.databind.json.JsonMapper;

/** A problem as it is sent, in the form of RFC 9457. */
@Schema(name = "Problem")
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record ProblemDocument(
    String title,
    int status,
    @Schema(description = "The cause and the cure, for people.") String detail,
    @Schema(description = "The cause, for programs.", example = "not-a-number") String code,
    @Schema(description = "The first row at fault, counted from 1 as in the file.")
        @Nullable Long row,
    @Schema(description = "The columns at fault.") List<String> columns,
    @Schema(description = "Each is a set of options that would get past the problem.")
        List<Map<String, String>> cures) {
  private static final String RETRY_SECONDS = "2";

  public static ProblemDocument of(ApiException problem) {
    HttpStatus status = problem.status();
    ProblemFields fields = problem.fields();
    return new ProblemDocument(
        status.getReasonPhrase(),
        status.value(),
        String.valueOf(problem.getMessage()),
        fields.code(),
        fields.row(),
        fields.columns(),
        fields.cures());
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
