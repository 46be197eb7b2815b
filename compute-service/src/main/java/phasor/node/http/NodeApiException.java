package phasor.node.http;

import org.springframework.http.HttpStatus;

/** A request that cannot be served. The message names the cause and the cure, and no share. */
public final class NodeApiException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;

  public NodeApiException(HttpStatus status, String detail) {
    super(detail, null, false, false);
    this.status = status;
  }

  public static NodeApiException malformed(String detail) {
    return new NodeApiException(HttpStatus.BAD_REQUEST, detail);
  }

  public HttpStatus status() {
    return status;
  }
}
