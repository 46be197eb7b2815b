package phasor.plan;

/** Work that is well-formed but cannot be done. The message names the cause and the cure. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String code;

  public Refusal(String message) {
    this("unprocessable", message);
  }

  /** A refusal that programs can tell from others. List the code in docs/api.md. */
  public Refusal(String code, String message) {
    super(message);
    this.code = code;
  }

  /** No plan gives the profile's privacy and accuracy on the parties at hand. */
  static Refusal profileNotMet(String message) {
    return new Refusal("profile-not-met", message);
  }

  public String code() {
    return code;
  }
}
