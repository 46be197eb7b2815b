package phasor.table.source;

/** A file, or an option for it, that cannot be read. The message names the cause and the cure. */
public final class TableException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED = 80;

  /** What kind of fault it is. */
  public enum Kind {
    /** The file is damaged, or an option has a value that it does not take. */
    MALFORMED,
    /** The file is well formed, but does not give a table of numbers under these options. */
    UNPROCESSABLE,
    /** The file passes one of the {@link UploadLimits}. */
    TOO_LARGE
  }

  private final Kind kind;

  public TableException(Kind kind, String detail) {
    super(detail);
    this.kind = kind;
  }

  public static TableException malformed(String detail) {
    return new TableException(Kind.MALFORMED, detail);
  }

  public static TableException unprocessable(String detail) {
    return new TableException(Kind.UNPROCESSABLE, detail);
  }

  public static TableException tooLarge(String detail) {
    return new TableException(Kind.TOO_LARGE, detail);
  }

  /** A user's text, in quotes and cut to a length that suits a message. */
  public static String quote(String text) {
    boolean fits = text.codePointCount(0, text.length()) <= QUOTED;
    return '"' + (fits ? text : text.substring(0, text.offsetByCodePoints(0, QUOTED)) + "…") + '"';
  }

  public Kind kind() {
    return kind;
  }
}
