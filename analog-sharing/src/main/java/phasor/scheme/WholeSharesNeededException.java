package phasor.scheme;

/**
 * The parties hold only X ± A and A, and the round needs more. Deal them the rest, and ask again.
 */
public final class WholeSharesNeededException extends RuntimeException {
  private static final long serialVersionUID = 1;

  WholeSharesNeededException() {
    super("The round needs the parties' whole shares.", null, false, false);
  }
}
