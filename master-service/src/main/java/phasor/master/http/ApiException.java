package phasor.master.http;

import org.springframework.http.HttpStatus;
import phasor.table.source.TableException;

/** A request that is not served. The message names the cause and the cure, and holds no data. */
public class ApiException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;

  public ApiException(HttpStatus status, String detail) {
    super(detail);
    this.status = status;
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
}
