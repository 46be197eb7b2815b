package phasor.table.source;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How to read a file. What is null is told from the content.
 *
 * @param delimiter a space stands for any run of spaces and tabs
 * @param skip the rows above the table
 */
public record ReadOptions(
    @Nullable String label,
    List<String> classes,
    List<String> ignore,
    List<String> categorical,
    Missing missing,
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
    Missing missing = query.choice("missing", MISSING);
    return new ReadOptions(
        query.text("label"),
        query.list("classes"),
        query.list("ignore"),
        query.list("categorical"),
        missing == null ? Missing.REFUSE : missing,
        query.text("format"),
        encoding(query.text("encoding")),
        query.choice("delimiter", DELIMITERS),
        query.choice("decimal", DECIMALS),
        query.choice("header", BOOLEANS),
        skip(query.text("skip")),
        query.text("sheet"));
  }

  /** The columns that the options give by name. They show which row is the header. */
  public List<String> columnNames() {
    return Stream.of(Stream.ofNullable(label), ignore.stream(), categorical.stream())
        .flatMap(names -> names)
        .filter(name -> !Cells.isNumber(name))
        .toList();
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
    return "Options";
  }
}
