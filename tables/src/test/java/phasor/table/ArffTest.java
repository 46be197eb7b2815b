package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArffTest {
  private static final String HEADER =
      """
      @relation wards
      @attribute 'body mass' numeric
      @attribute ward {'north, old',2,south wing}
      @attribute cured {no,yes}
      @data
      """;

  @Test
  void theSmallestFileIsRead() {
    ReadResult read = ReadResult.of(SampleFiles.input("small.arff"), "label=class");

    assertThat(read.data().format()).isEqualTo("arff");
    assertThat(read.flat()).startsWith(1, 2, 3);
    assertThat(read.labels()).startsWith("a", "a", "b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,'north, old',yes\n0,2,no\n-2e3,'south wing',no",
        " 1.5 , \"north, old\" , yes % a note\r\n\r\n"
            + "% more\r\n"
            + "0,2,'no'\r\n"
            + "-2000,south wing,no,\r\n",
        "1.5 'north, old' yes\n0\t2\tno\n-2000 'south wing' no",
        "{0 1.5, 2 yes}\n{1 2}\n{1 'south wing',0 -2000}",
        "1.5,'north\\, old',yes,{1}\n{1 2}, {1.0}\n-2000,'south wing',no {1}"
      })
  void rowsMeanTheSameHoweverTheyAreSpelled(String rows) {
    ReadResult read = ReadResult.of(HEADER + rows, "label=cured");

    assertThat(read.names())
        .containsExactly("body mass", "ward=2", "ward=north, old", "ward=south wing");
    assertThat(read.flat()).containsExactly(1.5, 0, 1, 0, 0, 1, 0, 0, -2000, 0, 0, 1);
    assertThat(read.labels()).containsExactly("yes", "no", "no");
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void aHeaderMayHaveLongCommentsAnyLetterCaseAndAnyEncoding() {
    String file =
        "\uFEFF"
            + "% Größe, as measured\n".repeat(2000)
            + "@RELATION 'a b'\n\n@ATTRIBUTE\tGröße\tREAL [0.5, 9]\n@Attribute k{ 0 1 }\n"
            + "@attribute n integer[1,5]\n@inputs Größe, k\n@DATA\n0.5,1,3\n";

    ReadResult read = ReadResult.of(file.getBytes(UTF_16LE), "");

    assertThat(read.names()).containsExactly("Größe", "k=1", "n");
    assertThat(read.flat()).containsExactly(0.5, 1, 3);
  }

  @Test
  void aQuestionMarkIsMissingAndAWeightIsNotDroppedInSilence() {
    ReadResult read =
        ReadResult.of(HEADER + "1,2,no\n?,2,no\n{0 5, 1 ?},{2}", "label=cured&missing=mean");

    assertThat(read.flat()).containsExactly(1, 1, 3, 1, 5, 1);
    assertThat(read.warnings()).contains("weight in braces was left out: 1, in row 8.");
  }

  @Test
  void underAutoAListedNaIsALevel() {
    String file = "@relation r\n@attribute alley {NA,Pave}\n@data\nNA\nPave\n?\n";

    assertThat(ReadResult.of(file, "auto=true").flat()).containsExactly(1, 0, 0, 1, 0.5, 0.5);
  }

  @Test
  void datesAndRelationsAreNotNumbers() {
    String file =
        """
        @relation r
        @attribute day date yyyyMMdd
        @attribute bag relational
          @attribute inner numeric
        @end bag
        @attribute note string
        @data
        20240501,"1\\n2",'it\\'s 50% {so}'
        """;

    assertThat(ReadResult.refusal(file, "ignore=bag,note")).startsWith("422").contains("date");
    assertThat(ReadResult.refusal(file, "categorical=day,note"))
        .startsWith("422")
        .contains("\"bag\"");
    assertThat(ReadResult.of(file, "categorical=day,note&ignore=bag").names())
        .containsExactly("day=2024-05-01", "note=it's 50% {so}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          1,2               | 400 Row 6 .*fewer values than the 3
          1,2,              | 400 Row 6 .*fewer values
          1,5,2,no          | 422 Row 6, column "ward": not one of the values
          1,2,no,no         | 400 Row 6 .*more values
          1,2,ye            | 422 Row 6, column "cured": not one of the values
          secret,2,no       | 422 Row 6, column "body mass": not a number
          1,'secret         | 400 Row 6 .*a quote opens
          {0 1, 0 2}        | 400 Row 6 .*at most once
          {3 1}             | 400 Row 6 .*from 0 to 2
          {0 1, 1 2         | 400 Row 6 .*cut short
          1,2,no,{secret}   | 400 Row 6 .*weight
          % nothing         | 422 The file has no rows
          """)
  void aBadRowIsRefusedWithItsPlace(String row, String expected) {
    assertThat(ReadResult.refusal(HEADER + row, "label=cured"))
        .containsPattern("^" + expected)
        .doesNotContain("secret");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          @attribute a numeric                    | no line @data
          @attribute a numeric~1~2                | Row 3 .*add the line @data
          @attribute body mass numeric~@data~1    | Row 2 .*in quotes if it has spaces
          @attribute a {x,y~@data~x               | Row 2 .*does not end
          @data~1                                 | Row 2 .*@attribute line
          @attribute a date qq~@data~1            | date format of the column "a"
          """)
  void aBadHeaderIsRefusedWithItsCause(String lines, String expected) {
    assertThat(ReadResult.refusal("@relation r\n" + lines.replace('~', '\n'), ""))
        .containsPattern("^400 .*" + expected);
  }

  @ParameterizedTest
  @CsvSource({
    "max-rows, 1",
    "max-columns, 2",
    "max-cells, 5",
    "max-line-length, 100",
    "max-categories, 1"
  })
  void theLimitsHold(String setting, String limit) {
    byte[] file = (HEADER + "{}\n{1 2}").getBytes(UTF_8);

    assertThat(
            ReadResult.refusal(
                () ->
                    ReadResult.of(
                        new ByteArrayInputStream(file),
                        null,
                        ReadResult.options("label=cured"),
                        ReadResult.limits(Map.of(setting, limit)))))
        .startsWith("413")
        .contains(setting);
  }
}
