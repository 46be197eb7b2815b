package phasor.node.http;

import org.springframework.http.HttpStatus;

/** A request that cannot be served. The message names the cause and the cure, and no share. */
public final class NodeApiException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final HttpStatus status;
  private String code;

  public NodeApiException(HttpStatus status, String detail) {
    super(detail, null, false, false);
    this.status = status;
    this.code =
        switch (status.value()) {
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
          case 507 -> "disk-full";
          default -> status.is4xxClientError() ? "malformed-request" : "internal-error";
        };
  }

  public static NodeApiException malformed(String detail) {
    return new NodeApiException(HttpStatus.BAD_REQUEST, detail);
  }

  public HttpStatus status() {
    return status;
  }

  String code() {
    return code;
  }

  /** Names the cause more exactly than the status does. List the code in docs/node-api.md. */
  public NodeApiException code(String exact) {
    code = exact;
    return this;
  }
}
