package phasor.client;

import java.util.OptionalInt;

/** A request was refused, a job did not succeed, or the master could not be reached. */
public final class PhasorException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What went wrong. */
  public enum Kind {
    /** The master answered with an error; the message is its {@code detail}. */
    REFUSED,
    /** The job failed or was cancelled. */
    JOB_FAILED,
    /** No usable answer came. */
    UNREACHABLE,
    /** The calling thread was interrupted. Its flag is set again. */
    INTERRUPTED
  }

  private final Kind kind;
  private final int status;

  PhasorException(Kind kind, String message) {
    super(message);
    this.kind = kind;
    this.status = 0;
  }

  PhasorException(int status, String detail) {
    super(detail);
    this.kind = Kind.REFUSED;
    this.status = status;
  }

  PhasorException(Kind kind, String message, Throwable cause) {
    this(kind, message);
    initCause(cause);
  }

  public Kind kind() {
    return kind;
  }

  /** The HTTP status of a refusal. */
  public OptionalInt status() {
    return kind == Kind.REFUSED ? OptionalInt.of(status) : OptionalInt.empty();
  }
}
