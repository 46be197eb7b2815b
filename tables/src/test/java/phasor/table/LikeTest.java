package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static phasor.table.SampleFiles.everyday;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.table.source.UploadLimits;

/** A row's numbers depend on that row and the training file alone, and row i stays row i. */
class LikeTest {
  private static final ReadResult HOMES =
      ReadResult.of(everyday("homes.csv"), "label=price&auto=true");

  /** The formula that homes.csv was made with, over size, rooms, blue, green and red. */
  private static double[] prices(ReadResult read) {
    return Arrays.stream(read.rows())
        .mapToDouble(row -> 2 * row[0] + 10 * row[1] + 100 * row[4] + 0.5)
        .toArray();
  }

  private static byte[] file(String lines) {
    return lines.replace('~', '\n').getBytes(UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "gap-batch-a.csv, 218.16667",
    "gap-batch-b.csv, 218.16667",
    "gap-one.csv, 218.16667",
    "gap-cat-a.csv, 248.83333"
  })
  void aGapIsFilledFromTraining(String name, double price) {
    ReadResult read = HOMES.score(everyday(name), "");

    assertThat(prices(read)[0]).isCloseTo(price, within(1e-5));
    assertThat(read.warnings()).contains("mean from training: 1, in row 2");
  }

  @Test
  void otherColumnsAreIgnoredAndNoRowIsDropped() {
    assertThat(prices(HOMES.score(everyday("with-id.csv"), ""))).containsExactly(210.5, 220.5);
    assertThat(prices(HOMES.score(everyday("extra-gap.csv"), "")))
        .containsExactly(210.5, 220.5, 330.5);
    assertThat(prices(HOMES.score(everyday("total.csv"), ""))).containsExactly(210.5, 220.5, 160.5);
    assertThat(HOMES.score(everyday("total.csv"), "").warnings()).contains("Row 4", "totals");
    assertThat(prices(HOMES.score(everyday("blank-row.csv"), "")))
        .hasSize(3)
        .startsWith(210.5)
        .endsWith(330.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Title~~id,size,rooms,colour~a,1,1,red~~~b,2,1,red~~    | id a - - b
          id,size,rooms,colour~,,,~a,1,1,red                     | id - a
          id,size,rooms,colour~~a,1,1,red~~b,2,1,red~~c,3,1,red  | id a b c
          id,size,rooms,colour~#7,,,~# a note~Total,2,1,red      | id #7 Total
          price,id,COLOUR,rooms,size~?,a,red,1,1~oops,b,red,1,2  | id a b
          """)
  void theKeptCellsAreThoseOfTheScoredRows(String lines, String ids) throws IOException {
    List<String> expected = List.of(ids.replace("-", "").split(" "));
    try (Upload upload = new Upload(ReadResult.options(""), UploadLimits.DEFAULT)) {
      upload.receiveFile(new ByteArrayInputStream(file(lines)));

      assertThat(upload.cells(List.of("ID"), List.of("size", "rooms", "colour")))
          .extracting(row -> row.get(0))
          .isEqualTo(expected);
    }
    assertThat(HOMES.score(file(lines), "").rows()).hasNumberOfRows(expected.size() - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nohead-new.csv", "nohead-new2.csv", "nohead-new3.csv"})
  void aFileWithNoHeaderIsMatchedByItsWidth(String name) {
    ReadResult trained = ReadResult.of(everyday("nohead-train.csv"), "label=2&ignore=1");

    assertThat(trained.score(everyday(name), "ignore=x2").flat()).containsExactly(1, 0, 0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          label=1&ignore=4 | 1,2,3       |          | 422 .*more than one way
          label=1&ignore=4 | 1,2,3       | ignore=3 | 1.0 2.0
          label=4&ignore=1 | 9,1,        |          | 422 .*more than one way
          label=4&ignore=1 | 9,1,2       |          | 422 .*more than one way
          label=4          | 1,2,        |          | 1.0 2.0 5.0
          label=4          | 0,1,2~.5,1,2 |         | 0.0 1.0 2.0 0.5 1.0 2.0
          label=4          | 1,2         |          | 422 .*2 columns.*4 or 3 would fit
          label=4          | a,b,c~1,2,3 |          | 1.0 2.0 3.0
          """)
  void aWidthThatFitsInTwoWaysOrNoneIsRefused(
      String training, String lines, String query, String expected) {
    ReadResult trained = ReadResult.of("7,3,4,1\n9,5,6,0\n", training);
    String options = query == null ? "" : query;

    if (expected.startsWith("422")) {
      assertThat(ReadResult.refusal(() -> trained.score(file(lines), options)))
          .containsPattern(expected);
    } else {
      assertThat(trained.score(file(lines), options).flat())
          .containsExactly(
              Arrays.stream(expected.split(" ")).mapToDouble(Double::parseDouble).toArray());
    }
  }

  @Test
  void everyMissingColumnIsNamed() {
    assertThat(ReadResult.refusal(() -> HOMES.score(file("rooms,area~1,2"), "")))
        .contains("lacks the columns \"size\", \"colour\"");
    assertThat(ReadResult.refusal(() -> HOMES.score(file("size,rooms,colour,size~1,2,red,3"), "")))
        .contains("both named \"size\"");
  }

  @Test
  void aLevelIsFoundUnderAnotherSpellingAndANewOneIsNamed() {
    ReadResult wards = ReadResult.of(everyday("ward.csv"), "label=y&categorical=ward");
    ReadResult zeros = wards.score(everyday("ward-zero.csv"), "");
    assertThat(zeros.flat()).containsExactly(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);
    assertThat(zeros.warnings()).contains("\"01\" was read as \"1\"");

    ReadResult read = HOMES.score(file("size,rooms,colour~1,1,RED~1,1,ｒｅｄ.~1,1,pink~1,1,pink"), "");
    assertThat(prices(read)).containsExactly(112.5, 112.5, 12.5, 12.5);
    assertThat(read.warnings()).contains("never saw: \"pink\" in 2 rows");
  }

  @Test
  void levelsThatTrainingKeptApartStayApart() {
    ReadResult trained = ReadResult.of("zip,x\n01,1\n1,2\n", "categorical=zip");

    assertThat(trained.score(file("zip,x~1,0~01,0~001,0"), "").flat())
        .containsExactly(0, 1, 0, 1, 0, 0, 0, 0, 0);
  }

  @Test
  void aLevelNaSurvivesLosingItsQuotesUnlessTrainingHadGapsToo() {
    ReadResult whole = ReadResult.of("c,x\n\"NA\",1\nEU,2\n", "auto=true");
    ReadResult gappy = ReadResult.of("c,x\n\"NA\",1\nEU,2\nNA,3\n", "auto=true");

    assertThat(whole.score(file("c,x~NA,0"), "").flat()).containsExactly(0, 1, 0);
    assertThat(gappy.score(file("c,x~NA,0~\"NA\",0"), "").flat())
        .containsExactly(0.5, 0.5, 0, 0, 1, 0);
  }

  @Test
  void aTestFileHasTheTrainingFilesClasses() {
    ReadResult trained = ReadResult.of(everyday("dot-train.csv"), "label=y");
    ReadResult test = trained.test(everyday("dot-test.csv"), "");
    assertThat(test.labels()).containsExactly("low", "high");
    assertThat(test.warnings()).contains("\"low.\" was read as \"low\"");

    assertThat(trained.test(everyday("unlabelled-test.csv"), "").data().label()).isNull();
    assertThat(ReadResult.refusal(() -> trained.test(everyday("unlabelled-test.csv"), "label=y")))
        .contains("lacks the column \"y\"");
  }

  @Test
  void aTestFileLosesTheRowsThatTrainingWouldAndAFileToScoreNone() {
    byte[] rows = file("x,y~1,3~2,5~,7~4,~5,7");
    ReadResult trained = ReadResult.of(rows, "label=y&classes=3,7&missing=drop");

    assertThat(trained.test(rows, "").flat()).containsExactly(1, 5);
    assertThat(trained.score(rows, "").flat()).containsExactly(1, 2, 3, 4, 5);
  }

  @Test
  void theTrainingFilesDecimalMarkSettlesADoubt() {
    ReadResult trained = ReadResult.of("a;b\n0,5;1.200\n1,5;2\n", "");

    assertThat(trained.score(file("a;b~1;1.250"), "").flat()).containsExactly(1, 1250);
  }

  @Test
  void aSparseFileHasZerosForWhatItLacks() {
    ReadResult trained = ReadResult.of("1 1:1 3:2\n0 2:1\n", "");

    assertThat(trained.test(file("1 2:5~0 1:4"), "").flat()).containsExactly(0, 5, 0, 4, 0, 0);
    assertThat(trained.test(file("1 3:5 9:1"), "").flat()).containsExactly(0, 0, 5);
    assertThat(trained.test(file("1 2:5"), "label=label").labels()).containsExactly("1");
  }

  @Test
  void aRefusalOffersNothingThatWouldDropARow() {
    assertThat(ReadResult.refusal(() -> HOMES.score(everyday("gap-one.csv"), "missing=refuse")))
        .endsWith("Fill it in, or pass missing=mean.");
    assertThat(
            ReadResult.refusal(() -> HOMES.score(file("size,rooms,colour~1,1,red~big,1,red"), "")))
        .isEqualTo("422 Row 3, column \"size\": not a number. Fix the cell.");
  }
}
