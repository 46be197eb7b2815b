package phasor.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways in which people and programs write one table. */
class TextVariantsTest {
  private static final String BODY = "34,1.5,no\n1051,-2.25,yes\n47,1200.75,yes\n";
  private static final String CLEAN = "age,dose,outcome\n" + BODY;
  private static final double[] VALUES = {34, 1.5, 1051, -2.25, 47, 1200.75};
  private static final String RECORDS =
      """
      {"age": 34, "dose": 1.5, "outcome": "no"}
      {"outcome": "yes", "dose": -2.25, "age": "1051"}
      {"age": 47.0, "dose": 1.20075e3, "outcome": "yes"}\
      """;
  private static final String ARRAYS =
      "[34,1.5,\"no\"]\n[1051,-2.25,\"yes\"]\n[47,1200.75,\"yes\"]";
  private static final String NAMES = "[\"age\",\"dose\",\"outcome\"]";

  static Stream<Arguments> variants() {
    String german = CLEAN.replace(',', ';').replace('.', ',');
    return Stream.of(
        argumentSet("clean", CLEAN, ""),
        argumentSet("CRLF", CLEAN.replace("\n", "\r\n"), ""),
        argumentSet("CR", CLEAN.replace('\n', '\r'), ""),
        argumentSet("mixed line ends", CLEAN.replace("no\n", "no\r").replace("e\n", "e\r\n"), ""),
        argumentSet("no last line end", CLEAN.strip(), ""),
        argumentSet("DOS end mark", CLEAN + "\u001a", ""),
        argumentSet("tabs", CLEAN.replace(',', '\t'), ""),
        argumentSet("bars", CLEAN.replace(',', '|'), ""),
        argumentSet("aligned", CLEAN.replace(",", "   ").replace("\n", " \n  "), "spaces"),
        argumentSet("padding", CLEAN.replace(",", " ,\u00a0 "), ""),
        argumentSet("quotes", CLEAN.replaceAll("[^,\n]+", " \"$0\" "), ""),
        argumentSet("decimal commas", german, "decimal comma"),
        argumentSet(
            "thousands points", german.replace("1051", "1.051").replace("1200", "1.200"), "comma"),
        argumentSet("thousands spaces", german.replace("1200", "1\u202f200"), "comma"),
        argumentSet(
            "quoted decimal commas", CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""), "comma"),
        argumentSet(
            "quoted thousands",
            CLEAN.replace("1051", "\"1,051\"").replace("1200.75", "\"1,200.75\""),
            ""),
        argumentSet("Swiss thousands", CLEAN.replace("1200", "1'200"), ""),
        argumentSet(
            "other digits",
            CLEAN.replace("34", "３４").replace('-', '−').replace("47", "+4.7E1"),
            ""),
        argumentSet(
            "blank rows", "\n" + CLEAN.replace("no\n", "no\n \n,,\n") + ",,\n\n", "Blank rows"),
        argumentSet("title", "Trial 7\n" + CLEAN, "title"),
        argumentSet("title with commas", "Trial, May, 2nd arm, final\n" + CLEAN, "title"),
        argumentSet("export details", "Date,2024-05-01\nRows,3\n\n" + CLEAN, "title"),
        argumentSet("group names", "Patient,,Result\n" + CLEAN, "title"),
        argumentSet(
            "comments", "# a, b, c\n" + CLEAN.replace("no\n", "no\n# it's \"odd\n"), "Comment"),
        argumentSet("totals", CLEAN + "Total,1200,\n", "totals"),
        argumentSet("Excel's hint", "sep=;\n" + CLEAN.replace(',', ';'), ""),
        argumentSet("trailing separator", CLEAN.replace("\n", ",\n"), ""),
        argumentSet(
            "trailing separator on data", "age,dose,outcome\n" + BODY.replace("\n", ",\n"), ""),
        argumentSet("pandas index", indexed(",", "%s,"), "index"),
        argumentSet("pandas index, saved twice", indexed(",Unnamed: 0,", "%s,7,"), "index"),
        argumentSet("R's write.csv", indexed("\"\",", "\"%s\","), "index"),
        argumentSet("R's write.table", indexed("", "\"%s\",").replace(',', ' '), "index"),
        argumentSet("capitals", CLEAN.replace("outcome", "OUTCOME"), ""),
        argumentSet("JSON Lines", RECORDS, ""),
        argumentSet("JSON records", "// export\n[" + RECORDS.replace("\n", ",") + ",]", ""),
        argumentSet(
            "JSON under a key",
            "{\"n\":[3],\"data\":[" + RECORDS.replace("\n", ",") + "],\"z\":1}",
            "data"),
        argumentSet("JSON rows", "[" + NAMES + "," + ARRAYS.replace("\n", ",") + "]", ""),
        argumentSet("JSON Lines of rows", NAMES + "\n" + ARRAYS, ""),
        argumentSet(
            "pandas split",
            "{\"columns\":"
                + NAMES
                + ",\"index\":[0,1,2],\"data\":["
                + ARRAYS.replace("\n", ",")
                + "]}",
            "data"));
  }

  private static String indexed(String name, String index) {
    return name
        + "age,dose,outcome\n"
        + BODY.replaceAll("(?m)^", "%s")
            .formatted(index.formatted(1), index.formatted(2), index.formatted(3));
  }

  @ParameterizedTest
  @MethodSource("variants")
  void aVariantGivesTheCleanTableAndSaysWhatItGuessed(String text, String warning) {
    ReadResult read = ReadResult.of(text, "label=outcome");
    assertThat(read.names()).containsExactly("age", "dose");
    assertThat(read.flat()).containsExactly(VALUES);
    assertThat(read.labels()).containsExactly("no", "yes", "yes");
    assertThat(read.warnings()).contains(warning);
    assertThat(read.warnings().isEmpty()).as(read.warnings()).isEqualTo(warning.isEmpty());
  }

  @ParameterizedTest
  @MethodSource("variants")
  void theHeaderIsFoundWithNoHintFromTheOptions(String text, String warning) {
    ReadResult read = ReadResult.of(text.replaceAll("\\bno\\b", "0").replace("yes", "1"), "");
    assertThat(read.names()).startsWith("age", "dose").hasSize(3);
    assertThat(read.flat()).containsExactly(34, 1.5, 0, 1051, -2.25, 1, 47, 1200.75, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true, résultat",
    "UTF-16LE, true, 結果",
    "UTF-16BE, true, 結果",
    "UTF-32LE, true, 結果",
    "UTF-16LE, false, résultat",
    "UTF-16BE, false, résultat",
    "windows-1252, false, größe€",
    "windows-1250, false, výsledek_č",
    "windows-1251, false, исход",
    "Shift_JIS, false, 結果",
    "GBK, false, 结果",
    "x-MacRoman, false, résultat"
  })
  void aColumnIsFoundByNameInAnyEncoding(String charset, boolean marked, String label) {
    String text = (marked ? "\ufeff" : "") + CLEAN.replace("outcome", label);
    ReadResult read = ReadResult.of(text.getBytes(Charset.forName(charset)), "label=" + label);
    assertThat(read.names()).containsExactly("age", "dose");
    assertThat(read.flat()).containsExactly(VALUES);
    assertThat(read.warnings().contains("encoding=")).isEqualTo(!marked);
  }

  @Test
  void aLegacyByteFarIntoTheFileIsNoticed() {
    String text = "x,y\n" + "1,plain\n".repeat(20_000) + "2,café\n";
    assertThat(ReadResult.of(text.getBytes(Charset.forName("windows-1252")), "label=y").classes())
        .containsExactly("café", "plain");
  }

  @Test
  void aDecimalCommaFarIntoTheFileDecidesTheRowsBeforeIt() {
    ReadResult read = ReadResult.of("a;b\n" + "1.250;1,250\n".repeat(500) + "7;0,5\n", "");
    assertThat(read.rows()[0]).containsExactly(1250, 1.25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Trial 7\n", "# made by hand\n"})
  void aFileWithNoHeaderKeepsItsFirstRow(String preamble) {
    ReadResult read = ReadResult.of(preamble + BODY, "label=3");
    assertThat(read.names()).containsExactly("x1", "x2");
    assertThat(read.flat()).containsExactly(VALUES);
    assertThat(read.warnings()).contains("header=true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,1,2/1.5,2,3             |              | 0 1 2          | 1.5 2 3
          0,1,2/3,4,5               |              | x1 x2 x3       | 0 1 2 3 4 5
          0,1,2/3,4,5               | header=true  | 0 1 2          | 3 4 5
          ,0,1/0,7,8                |              | 0 1            | 7 8
          0,1,y/7,8,9               |              | 0 1 y          | 7 8 9
          id,2019,2020,2021/a,1,5,2 | ignore=1     | 2019 2020 2021 | 1 5 2
          1,,/2,4,6/4,6,8           | missing=mean | x1 x2 x3       | 1 5 7 2 4 6 4 6 8
          blood pressure/120/130    |              | blood pressure | 120 130
          1,5;2,5/3,5;4,5           |              | x1 x2          | 1.5 2.5 3.5 4.5
          a/1,5/2,25                | delimiter=;  | a              | 1.5 2.25
          a;b/1,250;2               | decimal=,    | a b            | 1.25 2
          a;b/1,250;2               | decimal=.    | a b            | 1250 2
          a;b/1.250;2               |              | a b            | 1.25 2
          a,b/"1,23,456",.5         |              | a b            | 123456 0.5
          Rows,2/a,b/1,2            | skip=1       | a b            | 1 2
          n,a/"x/""y"",z",1/5" b,2  | ignore=n     | a              | 1 2
          n,a/Total,1/b,2/Total,3   | ignore=n     | a              | 1 2 3
          n,a/#1,1/#2,2             | ignore=n     | a              | 1 2
          a,b/True,1/false,2        |              | a b            | 1 1 0 2
          a,A,y/1,2,3               | label=A      | a y            | 1 3
          """)
  void aDoubtfulLayoutIsReadAsAPersonWould(
      String lines, String query, String names, String values) {
    ReadResult read = ReadResult.of(lines.replace('/', '\n'), query == null ? "" : query);
    assertThat(String.join(" ", read.names())).isEqualTo(names);
    assertThat(read.flat())
        .containsExactly(Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void numpysHeaderNamesTheColumns() {
    ReadResult read = ReadResult.of("# y a\n1.0e+00 2.5e+00\n0.0e+00 3.5e+00\n", "label=y");
    assertThat(read.flat()).containsExactly(2.5, 3.5);
    assertThat(read.labels()).containsExactly("1", "0");
  }
}
