package phasor.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is broken or ambiguous is refused, with its place and its cure. */
class RefusalsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          secret     | not a number.*categorical=dose
          1d         | not a plain number
          0x1p3      | not a number
          1_000      | not a number
          2²         | not a number
          1.2.3.4.5  | not a number
          "1"2       | not a number
          "12,34.5"  | not a number
          "1,5"      | Write all numbers in one way
          12%        | has a unit
          $12        | has a unit
          (12)       | brackets
          12-        | trailing sign
          2024-05-01 | a date
          1/2/2024   | a date
          12:30      | a date or time
          `#DIV/0!`  | spreadsheet error
          -inf       | infinite
          1e999      | infinite
          NaN        | missing=drop
          n/a        | missing=drop
          ``         | missing=drop
          """)
  void aBadCellIsNamedAndNotQuoted(String cell, String cause) {
    assertThat(ReadResult.refusal("age,dose\n1,2.5\n\n3," + cell + "\n5,6\n", ""))
        .startsWith("422 Row 4, column \"dose\": ")
        .containsPattern(cause)
        .doesNotContain("secret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,b~1,2~3                     |                 | 422 Row 3 .*cut short
          a,b~1,2~3,4,5~6,7             |                 | 422 Row 3 .*column 3, but the table has 2
          a,b~1,2,3~2,3,4               |                 | 422 Row 2 .*column 3
          a,b,c~1,2~3,4                 |                 | 422 Row 2 .*column 2
          dose~1,5~2,25                 |                 | 422 Row 2 .*delimiter
          a,b~1,"2                      |                 | 400 Row 2, column 2: a quote
          n,a~"x,1~y,2~"z",3            | ignore=n        | 400 Row 2, column 1: a quote
          a;b~1,250;2                   |                 | 422 Row 2, column "a".*decimal=comma
          a;b~1.5;2                     | decimal=comma   | 422 Row 2, column "a".*decimal=comma
          7,x,9~1,2,3~4,5,6             |                 | 422 Row 1 .*column 2.*header=true
          a,b~kg,m~1,2                  |                 | 422 Row 2, column "a": not a number
          a,b~x,~1,2~3,4                | missing=drop    | 422 Row 2, column "a": not a number
          a,b,a~1,2,3                   |                 | 422 Columns 1 and 3 .*ignore=3
          a,b                           |                 | 422 .*no rows
          ~,,~                          |                 | 422 .*no rows
          a,b~1,~2,                     | missing=drop    | 422 Every row
          a,b~1,~2,                     | missing=mean    | 422 Row 2, column "b": .*has no values
          a,b~1,2                       | label=c         | 422 There is no column "c".*"a", "b"
          a,b~1,2                       | ignore=3        | 422 There is no column "3"
          a,b~1,2                       | label=a&ignore=b | 422 No column is left
          a,b~1,2                       | label=a&ignore=a | 422 .*is the label
          a,b~1,2                       | classes=1       | 422 .*label=COLUMN
          a,b~1,2                       | label=b&classes=2,5 | 422 .*label "5"
          a,y~1,2~3,                    | label=y         | 422 Row 3, column "y".*missing
          a,y~1,oops~3,2.5              | label=y         | 422 Row 2, column "y": not a number
          a,y~1,inf~3,2                 | label=y         | 422 Row 2, column "y".*infinite
          a,y~1,#REF!~3,no              | label=y         | 422 Row 2, column "y".*spreadsheet error
          a,b~1,2                       | missing=zero    | 400 .*drop, mean, refuse
          a,b~1,2                       | encoding=x y    | 400 There is no encoding
          a,b~1,2                       | format=npy      | 400 .*NPY
          <html><p>Sign in              |                 | 422 .*HTML
          <?xml version="1.0"?><Error/> |                 | 422 .*XML
          version https://git-lfs.x     |                 | 422 .*git lfs pull
          [{"a":1},{"a":                |                 | 400 The JSON is cut short
          [{"a":1}                      |                 | 400 The JSON is cut short
          {"a":1}~{"a":secret}          |                 | 400 The JSON is not valid at line 2
          {"a":1,"a":2}                 |                 | 422 Row 1, column "a".*twice
          {"a":1}~{"a":2,"b":3}         |                 | 422 Row 1, column "b".*missing
          {"a":1,"b":{"c":2}}           |                 | 422 Row 1, column "b".*Flatten
          {"a":Infinity}                |                 | 422 Row 1, column "a": infinite
          {"0":{"0":1},"1":{"0":2}}     |                 | 422 .*rows or columns
          {"a":{"p":1},"b":{"p":2}}     |                 | 422 .*rows or columns
          {}                            |                 | 422 .*rows or columns
          {"a":[1,2],"b":[3]}           |                 | 422 Column "b" does not have the rows
          {"a":{"0":1},"b":{"1":2}}     |                 | 422 Column "b" does not have the rows
          {"a":[1,2],"b":[3,null]}      |                 | 422 Row 2, column "b".*missing
          {"a":[1,2],"b":[3,[4]]}       |                 | 422 Row 2, column "b".*Flatten
          {"a":[1,2],"b":[3,4           |                 | 400 The JSON is cut short
          {"a":[],"b":[]}               |                 | 422 .*no rows
          [{"a":1},[2]]                 |                 | 422 Row 2 is not a JSON object
          [[1,2],[3]]                   |                 | 422 Row 2
          [[1,2]]~[[3,4]]               |                 | 422 More JSON follows
          []                            |                 | 422 .*no rows
          1 1:2~0 2:                    |                 | 422 Row 2 .*cut short
          1 1:2 1:3                     |                 | 422 Row 1, column "x1".*twice
          1 -1:2                        |                 | 422 Row 1 .*index
          1 1:2~0 1:x                   |                 | 422 Row 2, column "x1": not a number
          1,2 1:2                       |                 | 422 Row 1.*one label
          1 1:2                         | label=x1        | 422 .*its own labels
          """)
  void aBadFileGetsItsCause(String lines, String query, String expected) {
    assertThat(ReadResult.refusal(lines.replace('~', '\n'), query == null ? "" : query))
        .containsPattern("^" + expected)
        .doesNotContain("secret");
  }

  @ParameterizedTest
  @CsvSource({
    "ÐÏ\u0011à¡, .xls",
    "<stata_dta><header><release>118, Stata: export delimited",
    "r\u0002\u0001\u0000x, Stata: export delimited",
    "$FL2@(#) IBM SPSS STATISTICS, SPSS: SAVE TRANSLATE",
    "$FL3@(#) IBM SPSS STATISTICS, SPSS: SAVE TRANSLATE",
    "ÁâÃÉÉ@â×ââ@ASCII SPSS PORT FILE, SPSS: SAVE TRANSLATE",
    "HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!, SAS: proc export",
    "HEADER RECORD*******LIBV8   HEADER RECORD!!!!!!!, SAS: proc export",
    "\u0080\u0004x, pickle",
    "\u0089PNG\u0001\u0002x, no format"
  })
  void anotherKindOfFileIsCalledByItsName(String start, String kind) {
    assertThat(ReadResult.refusal(start.getBytes(ISO_8859_1), "")).startsWith("422").contains(kind);
  }

  @Test
  void soAreTheDataFilesOfSasAndR() {
    byte[] sas = ("\0".repeat(12) + "\u00c2\u00ea\u0081`³").getBytes(ISO_8859_1);
    assertThat(ReadResult.refusal(sas, "")).startsWith("422").contains("SAS: proc export");
    byte[] rds = SampleFiles.gzip("X\n\0\0\0\3".getBytes(ISO_8859_1));
    assertThat(ReadResult.refusal(rds, "")).startsWith("422").contains("R: write.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"```json\n[[1,2],[3,4]]\n```\n", "\n```\na,b\n1,2\n```"})
  void dataCopiedWithItsMarkdownFenceIsToldToDropIt(String file) {
    assertThat(ReadResult.refusal(file, "")).startsWith("422").contains("Markdown", "backticks");
  }

  @ParameterizedTest
  @ValueSource(strings = {"big-endian.npy", "workbook.xlsx", "records.jsonl"})
  void aFileCutAnywhereIsRefusedOrHasLostNothing(String name) {
    byte[] plain = SampleFiles.input(name);
    String query = name.endsWith("npy") ? "" : "label=outcome";
    byte[] file = name.endsWith("jsonl") ? SampleFiles.gzip(plain) : plain;
    double[] whole = ReadResult.of(file, query).flat();
    for (int length = 1; length < file.length; length += 1 + file.length / 100) {
      byte[] cut = Arrays.copyOf(file, length);
      if (!ReadResult.refusal(cut, query).matches("4(00|22) .*")) {
        assertThat(ReadResult.of(cut, query).flat()).as("%s bytes", length).containsExactly(whole);
      }
    }
  }

  @Test
  void utf8WithABrokenByteIsNotTakenForACodePage() {
    byte[] text = ("x,y\n" + "1,größe\n".repeat(20) + "2,ö").getBytes(UTF_8);
    assertThat(ReadResult.refusal(Arrays.copyOf(text, text.length - 1), "label=y"))
        .startsWith("400")
        .contains("cut short");
  }
}
