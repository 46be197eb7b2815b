package phasor.master.http;

import java.util.List;
import java.util.Map;
import org.springframework.http.HttpStatus;
import phasor.table.source.ProblemFields;
import phasor.table.source.TableException;

/** A request that is not served. The message names the cause and the cure, and holds no data. */
public class ApiException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;
  private ProblemFields fields;

  public ApiException(HttpStatus status, String detail) {
    this(status, detail, ProblemFields.of(generalCode(status)));
  }

  public ApiException(HttpStatus status, String detail, ProblemFields fields) {
    super(detail);
    this.status = status;
    this.fields = fields;
  }

  /** Spelled out, because the names of statuses change from one RFC to the next. */
  private static String generalCode(HttpStatus status) {
    return switch (status.value()) {
      case 401 -> "unauthorized";
      case 403 -> "forbidden";
      case 404 -> "not-found";
      case 405 -> "wrong-method";
      case 406, 415 -> "wrong-media-type";
      case 409 -> "conflict";
      case 413 -> "too-large";
      case 422 -> "unprocessable";
      case 429 -> "busy";
      case 503 -> "unavailable";
      default -> status.is4xxClientError() ? "malformed-request" : "internal-error";
    };
  }

  public static ApiException malformed(String detail) {
    return new ApiException(HttpStatus.BAD_REQUEST, detail);
  }

  public static ApiException notFound(String detail) {
    return new ApiException(HttpStatus.NOT_FOUND, detail);
  }

  public static ApiException conflict(String detail) {
    return new ApiException(HttpStatus.CONFLICT, detail);
  }

  public static ApiException tooLarge(String detail) {
    return new ApiException(HttpStatus.CONTENT_TOO_LARGE, detail);
  }

  public static ApiException unprocessable(String detail) {
    return new ApiException(HttpStatus.UNPROCESSABLE_CONTENT, detail);
  }

  public static ApiException unavailable(String detail) {
    return new ApiException(HttpStatus.SERVICE_UNAVAILABLE, detail);
  }

  /** A user's text, in quotes and cut to a length that suits a message. */
  public static String quote(String text) {
    return TableException.quote(text);
  }

  public HttpStatus status() {
    return status;
  }

  public ProblemFields fields() {
    return fields;
  }

  /** Names the cause more exactly than the status does. List the code in docs/api.md. */
  public ApiException code(String code) {
    fields = fields.withCode(code);
    return this;
  }

  public ApiException row(long number) {
    fields = fields.withRow(number);
    return this;
  }

  public ApiException columns(List<String> names) {
    fields = fields.withColumns(names);
    return this;
  }

  /** Adds a value of an option that would get past this refusal. */
  public ApiException cure(String option, String value) {
    fields = fields.withCure(Map.of(option, value));
    return this;
  }
}
