package phasor.master.sharing.placement;

/** A party lacks blocks that cannot be made again, so the data must be shared afresh. */
public final class UnrepairableShareException extends RuntimeException {
  private static final long serialVersionUID = 1;
}
