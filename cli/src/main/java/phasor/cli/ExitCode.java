package phasor.cli;

/** The exit codes of a command that does not succeed. */
final class ExitCode {
  /** The master refused, or the job did not succeed. */
  static final int FAILED = 1;

  /** The command line is wrong. */
  static final int USAGE = 2;

  /** The master, the local cluster or a file is out of reach. */
  static final int UNAVAILABLE = 3;

  private ExitCode() {}
}
