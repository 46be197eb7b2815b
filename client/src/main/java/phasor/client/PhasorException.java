package phasor.client;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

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

  /** What a problem document says to programs. */
  record Problem(
      @Nullable String code,
      @Nullable Long row,
      List<String> columns,
      List<Map<String, String>> cures)
      implements Serializable {
    static final Problem NONE = new Problem(null, null, List.of(), List.of());
  }

  private final Kind kind;
  private final int status;
  private final Problem problem;

  PhasorException(Kind kind, String message) {
    super(message);
    this.kind = kind;
    this.status = 0;
    this.problem = Problem.NONE;
  }

  PhasorException(int status, String detail, Problem problem) {
    super(detail);
    this.kind = Kind.REFUSED;
    this.status = status;
    this.problem = problem;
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

  /** The cause of a refusal, such as "not-a-number". Unlike the message, it never changes. */
  public Optional<String> code() {
    return Optional.ofNullable(problem.code());
  }

  /** The first row at fault, counted from 1 as in the file. */
  public OptionalLong row() {
    Long row = problem.row();
    return row == null ? OptionalLong.empty() : OptionalLong.of(row);
  }

  /** The columns at fault, if any. */
  public List<String> columns() {
    return problem.columns();
  }

  /** Sets of options that would each get past a refusal, to be given to {@link Upload#with}. */
  public List<Map<String, String>> cures() {
    return problem.cures();
  }
}
