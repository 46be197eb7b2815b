package phasor.study.envelope;

/** A message that no honest sender makes. Its text holds nothing of any share or sum. */
public final class ProtocolViolation extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ProtocolViolation(String message) {
    super(message);
  }

  public static void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw new ProtocolViolation(message.formatted(arguments));
    }
  }
}
