package phasor.study.plan;

/** A plan that is refused. The message names the cause and the cure. */
public final class InvalidPlanException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why it is refused. */
  public enum Kind {
    MALFORMED,
    TOO_LARGE,
    /** It can be read, but is unsafe or cannot be computed. */
    UNACCEPTABLE
  }

  private final Kind kind;

  InvalidPlanException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
