package phasor.table.source;

import java.util.List;
import java.util.Map;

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
  private ProblemFields fields;

  public TableException(Kind kind, String detail) {
    super(detail);
    this.kind = kind;
    this.fields =
        ProblemFields.of(
            switch (kind) {
              case MALFORMED -> "malformed-file";
              case UNPROCESSABLE -> "unreadable-table";
              case TOO_LARGE -> "too-large";
            });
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

  public ProblemFields fields() {
    return fields;
  }

  /** Names the cause more exactly than the kind does. */
  public TableException code(String code) {
    fields = fields.withCode(code);
    return this;
  }

  public TableException row(long number) {
    fields = fields.withRow(number);
    return this;
  }

  public TableException columns(List<String> names) {
    fields = fields.withColumns(names);
    return this;
  }

  /** Adds one way past this refusal: options to be set together. */
  public TableException cure(Map<String, String> options) {
    fields = fields.withCure(options);
    return this;
  }

  public TableException cure(String option, String value) {
    return cure(Map.of(option, value));
  }
}
