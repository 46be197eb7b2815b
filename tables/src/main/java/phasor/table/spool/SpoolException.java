package phasor.table.spool;

/** A spool's directory cannot be written or read. The file that was being read is not at fault. */
public final class SpoolException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SpoolException(Exception cause) {
    super("The scratch directory cannot be used. Check that it is writable and has room.", cause);
  }
}
