package phasor.master.sharing.round;

/** The vectors that check a round are spent. The caller gets new ones and asks again. */
public final class SpentCheckException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SpentCheckException() {
    super("A failed check has spent the check vectors.", null, false, false);
  }
}
