package phasor.table.source;

import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file. What is null is told from the content.
 *
 * @param missing null if it was not given; {@link #gaps} has the default
 * @param na the texts that stand for a gap, or none for the usual ones
 * @param side the columns that stay at the master, by name or number
 * @param expected the columns of the file that this one is read like; none if there is no such file
 * @param delimiter a space stands for any run of spaces and tabs
 * @param skip the rows above the table
 */
public record ReadOptions(
    @Nullable String label,
    List<String> classes,
    List<String> ignore,
    List<String> categorical,
    @Nullable Missing missing,
    List<String> na,
    boolean auto,
    Map<SideColumn, String> side,
    List<String> expected,
    @Nullable String format,
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable Character decimal,
    @Nullable Boolean header,
    int skip,
    @Nullable String sheet) {

  private static final Map<String, Missing> MISSING =
      Map.of("refuse", Missing.REFUSE, "drop", Missing.DROP, "mean", Missing.MEAN);
  private static final Map<String, Character> DELIMITERS =
      Map.of(
          "comma",
          ',',
          ",",
          ',',
          "semicolon",
          ';',
          ";",
          ';',
          "tab",
          '\t',
          "\t",
          '\t',
          "bar",
          '|',
          "|",
          '|',
          "space",
          ' ',
          " ",
          ' ');
  private static final Map<String, Character> DECIMALS =
      Map.of("point", '.', ".", '.', "comma", ',', ",", ',');
  private static final Map<String, Boolean> BOOLEANS = Map.of("true", true, "false", false);

  /** What becomes of a row with a missing value. */
  public enum Missing {
    REFUSE,
    DROP,
    MEAN
  }

  /**
   * The options in an upload's query.
   *
   * @throws TableException 400, for a value that an option does not take
   */
  public static ReadOptions of(UploadQuery query) {
    return new ReadOptions(
        query.text("label"),
        query.list("classes"),
        query.list("ignore"),
        query.list("categorical"),
        query.choice("missing", MISSING),
        query.list("na"),
        Boolean.TRUE.equals(query.choice("auto", BOOLEANS)),
        side(query),
        List.of(),
        query.text("format"),
        encoding(query.text("encoding")),
        query.choice("delimiter", DELIMITERS),
        query.choice("decimal", DECIMALS),
        query.choice("header", BOOLEANS),
        skip(query.text("skip")),
        query.text("sheet"));
  }

  /** These options, for a file that should have these columns. */
  public ReadOptions expecting(List<String> columns) {
    return new ReadOptions(
        label,
        classes,
        ignore,
        categorical,
        missing,
        na,
        auto,
        side,
        columns,
        format,
        encoding,
        delimiter,
        decimal,
        header,
        skip,
        sheet);
  }

  /** What becomes of a row with a gap. */
  public Missing gaps() {
    return missing != null ? missing : auto ? Missing.MEAN : Missing.REFUSE;
  }

  /** Whether a quoted "NA" among text is a value. Given missing, it is a gap as it always was. */
  public boolean quotedGapsAreText() {
    return auto && missing == null;
  }

  /** Whether the options ask for the label, and so for dropping the rows that have none. */
  public boolean picksByLabel() {
    return label != null || !classes.isEmpty();
  }

  /** Whether the file is read like one that had no header. */
  public boolean expectsNoHeader() {
    return !expected.isEmpty() && expected.stream().allMatch(name -> name.matches("x\\d+"));
  }

  /** The columns that the options give by name. They show which row is the header. */
  public List<String> givenNames() {
    return Stream.of(
            Stream.ofNullable(label), ignore.stream(), categorical.stream(), side.values().stream())
        .flatMap(names -> names)
        .filter(name -> !Cells.isNumber(name))
        .toList();
  }

  /** Names that the file's header must have. They show its encoding, and a JSON file's layout. */
  public List<String> columnNames() {
    return expected.isEmpty() || expectsNoHeader() ? givenNames() : expected;
  }

  private static Map<SideColumn, String> side(UploadQuery query) {
    Map<SideColumn, String> side = new EnumMap<>(SideColumn.class);
    for (SideColumn role : SideColumn.values()) {
      String column = query.text(role.option());
      if (column != null) {
        side.put(role, column);
      }
    }
    return side;
  }

  private static @Nullable Charset encoding(@Nullable String name) {
    if (name == null) {
      return null;
    }
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw TableException.malformed(
              "There is no encoding %s. Use a name such as UTF-8, windows-1252 or Shift_JIS."
                  .formatted(TableException.quote(name)))
          .code("malformed-request");
    }
  }

  private static int skip(@Nullable String rows) {
    if (rows != null && !rows.matches("[0-9]{1,9}")) {
      throw TableException.malformed("skip must be the number of rows above the table, such as 2.")
          .code("malformed-request");
    }
    return rows == null ? 0 : Integer.parseInt(rows);
  }

  @Override
  public String toString() {
    return "ReadOptions";
  }
}
