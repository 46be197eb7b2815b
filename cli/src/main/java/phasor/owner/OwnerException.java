package phasor.owner;

import java.util.List;

/** Ends an owner's run. The message is for its own user, and is never sent anywhere. */
public final class OwnerException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose doing it is. */
  public enum Kind {
    /** What the user gave is not usable. */
    USAGE,
    /** This owner, the master or another owner will not go on. */
    REFUSED,
    /** The master or a file is out of reach. */
    UNAVAILABLE
  }

  private final Kind kind;

  OwnerException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  static OwnerException refused(String message) {
    return new OwnerException(Kind.REFUSED, message);
  }

  static OwnerException refused(String heading, List<String> reasons) {
    return refused(heading + "\n" + String.join("\n", reasons));
  }

  public Kind kind() {
    return kind;
  }
}
