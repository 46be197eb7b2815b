package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.table.source.ProblemFields;
import phasor.table.source.TableException;

/** The option auto, and the one refusal that a file gets without it. */
class AutoTest {
  private static final String UNTIDY =
      rows(
          "id,when,\"ward, wing\",dose,note,unused,y",
          i ->
              "P%d,2024-05-%02d,%s,%s,seen again on day %d,,%d"
                  .formatted(
                      i, 1 + i % 28, i % 3 == 0 ? "east" : "west", i == 7 ? "" : i % 5, i, i % 2));

  private static String rows(String header, IntFunction<String> row) {
    return IntStream.range(0, 200)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private static TableException refusal(String file, String query) {
    return catchThrowableOfType(TableException.class, () -> ReadResult.of(file, query));
  }

  @Test
  void textBecomesCategoriesGapsAreFilledAndTheRestIsLeftOut() {
    ReadResult read = ReadResult.of(UNTIDY, "label=y&auto=true");

    assertThat(read.names()).containsExactly("ward, wing=east", "ward, wing=west", "dose");
    assertThat(read.rows()[7]).containsExactly(0, 1, 398 / 199.0);
    assertThat(read.data().warnings())
        .containsExactly(
            "Text became categories in 1 column: categorical=3.",
            "Left out \"id\" (ids, or values that hardly recur); \"when\" (dates or times);"
                + " \"note\" (free text); \"unused\" (no values): ignore=id,when,note,unused.",
            "Gaps in \"dose\" were filled (missing=mean). Rows that got a column's mean: 1, in row"
                + " 9.");
    assertThat(
            ReadResult.of(UNTIDY, "label=y&categorical=3&ignore=id,when,note,unused&missing=mean")
                .rows())
        .isDeepEqualTo(read.rows());
  }

  @Test
  void theOtherOptionsOverruleIt() {
    ReadResult read =
        ReadResult.of(UNTIDY, "label=y&auto=true&categorical=when&ignore=3&missing=drop");

    assertThat(read.names()).hasSize(29).contains("when=2024-05-01", "dose");
    assertThat(read.rows()).hasNumberOfRows(199);
  }

  /** The odd cell stands in every so many rows, among numbers with so many values. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1O      | 200 | 20  | refused
          1O      | 5   | 3   | refused
          O       | 5   | 2   | refused
          unknown | 200 | 3   | refused
          <0.01   | 4   | 200 | refused
          '#REF!' | 4   | 3   | refused
          3+      | 8   | 3   | categories
          true    | 8   | 3   | numbers
          none    | 8   | 3   | numbers
          """)
  void aColumnOfNumbersWithOddCells(String cell, int every, int values, String outcome) {
    String file = rows("dose,x,y", i -> (i % every == 3 ? cell : "" + i % values) + ",1," + i % 2);

    if (outcome.equals("refused")) {
      ProblemFields fields = refusal(file, "label=y&auto=true").fields();
      assertThat(fields.code()).isEqualTo("not-a-number");
      assertThat(fields.row()).isEqualTo(5);
      assertThat(fields.columns()).containsExactly("dose");
    } else {
      assertThat(ReadResult.of(file, "label=y&auto=true").names().contains("dose"))
          .isEqualTo(outcome.equals("numbers"));
    }
  }

  @Test
  void codesWithSomeLettersAndPricesWithACurrencyAreLeftOut() {
    String file =
        rows("ticket,fare,x", i -> (i % 4 == 0 ? "PC " : "") + (7000 + i) + ",$" + i + ".50,1");

    ReadResult read = ReadResult.of(file, "auto=true");

    assertThat(read.names()).containsExactly("x");
    assertThat(read.warnings()).contains("\"ticket\" (ids", "\"fare\" (numbers with units)");
  }

  @Test
  void numbersThatLookLikeIdsAreKeptWithAWarning() {
    String file =
        rows(
            "kind,row,shuffled,patientId,paid,age",
            i -> "a,%d,%d,%d,%d,%d".formatted(3 * i, i * 7 % 200, i / 4, i % 9, 20 + i * 13 % 60));

    ReadResult read = ReadResult.of(file, "auto=true");

    assertThat(read.names()).hasSize(6);
    assertThat(read.warnings()).contains("look like ids", "pass ignore=row,shuffled,patientId.");
  }

  @Test
  void aQuotedNaIsALevelUnlessMissingIsGiven() {
    byte[] file = SampleFiles.everyday("region-na-quoted.csv");

    assertThat(ReadResult.of(file, "label=y&auto=true").names()).contains("region=NA");
    assertThat(ReadResult.of("{\"c\": [\"NA\", \"EU\", null]}", "auto=true").flat())
        .containsExactly(0, 1, 1, 0, 0.5, 0.5);
    assertThat(ReadResult.of(file, "label=region&auto=true").classes()).contains("NA");
    assertThat(ReadResult.of(file, "label=y&auto=true&missing=mean").names())
        .doesNotContain("region=NA");
    ReadResult both =
        ReadResult.of("c,x,y\n\"NA\",\"NA\",1\nNA,2,0\nEU,4,1\nEU,6,\"NA\"\n", "label=y&auto=true");
    assertThat(both.rows()).isDeepEqualTo(new double[][] {{0, 1, 3}, {0.5, 0.5, 2}, {1, 0, 4}});
  }

  @Test
  void aTableOfTextAloneHasNoHeaderIfItsFirstRowRecurs() {
    String rows = "p,x,p\ne,x,n\np,b,p\ne,b,p\n";

    ReadResult bare = ReadResult.of(rows, "auto=true&label=1");

    assertThat(bare.labels()).containsExactly("p", "e", "p", "e");
    assertThat(bare.score("x,n\nb,p\n".getBytes(UTF_8), "").flat())
        .containsExactly(0, 1, 1, 0, 1, 0, 0, 1);
    assertThat(ReadResult.of("kind,cap,ring\n" + rows, "auto=true&label=1").rows())
        .isDeepEqualTo(bare.rows());
  }

  @Test
  void manyColumnsAreNamedOnceInARefusal() {
    String file = "c1,c2,c3,c4,c5,c6,y\n" + "a,a,a,a,a,a,1\n".repeat(3);

    TableException refusal = refusal(file, "label=y");

    assertThat(refusal.getMessage())
        .containsOnlyOnce("c6")
        .endsWith("categorical=…; or auto=true.");
    assertThat(refusal.fields().cures()).contains(Map.of("categorical", "c1,c2,c3,c4,c5,c6"));
  }

  @Test
  void levelsThatLookAlikeGetAWarningAndAFileWithNoRowsItsRealCause() {
    assertThat(ReadResult.of("c,x\nlow,1\nlow.,2\nlow,3\n", "auto=true").warnings())
        .contains("kept apart");
    assertThat(refusal("c,x,y\n", "auto=true&label=y").fields().code()).isEqualTo("no-rows");
    assertThat(refusal("fee,y\n$,n\n1,2\n3,4\n", "auto=true").fields().code())
        .isEqualTo("units-row");
  }

  @Test
  void naSaysWhatIsAGap() {
    ReadResult read =
        ReadResult.of(
            "c,x\nNA,-999\nEU,2\nunknown,NA\nEU,-999.0\nEU,4\n", "auto=true&na=-999,unknown");

    assertThat(read.names()).containsExactly("c=EU", "c=NA", "x");
    assertThat(read.rows()[0]).containsExactly(0, 1, 3);
    assertThat(read.rows()[2]).containsExactly(0.75, 0.25, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "bom-label-first.csv, label=outcome",
    "semicolons-cp1252.csv, label=résultat",
    "pandas-index.csv, label=outcome",
    "missing-cell.csv, label=outcome&missing=drop",
    "plus-minus-one.libsvm, skip=0",
    "workbook.xlsx, label=outcome&categorical=1"
  })
  void aFileThatNeedsNoChoiceIsReadAsWithoutIt(String name, String query) {
    ReadResult strict = ReadResult.of(SampleFiles.input(name), query);
    ReadResult auto = ReadResult.of(SampleFiles.input(name), query + "&auto=true");

    assertThat(auto.names()).isEqualTo(strict.names());
    assertThat(auto.rows()).isDeepEqualTo(strict.rows());
    assertThat(auto.labels()).isEqualTo(strict.labels());
  }

  @Test
  void withoutItOneRefusalNamesEveryColumn() {
    TableException refusal =
        catchThrowableOfType(
            TableException.class,
            () -> ReadResult.of(SampleFiles.everyday("text-columns.csv"), "label=y"));

    assertThat(refusal).hasMessageContainingAll("\"kind\", \"ward\", \"sex\"", "auto=true");
    assertThat(refusal.fields())
        .isEqualTo(
            new ProblemFields(
                "not-a-number",
                2L,
                List.of("kind", "ward", "sex"),
                List.of(Map.of("categorical", "kind,ward,sex"), Map.of("auto", "true"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "label=y",
        "label=y&ignore=id",
        "label=y&categorical=when&missing=refuse",
        "label=dose&ignore=id,when,3,note,unused",
        "label=y&ignore=id,when,3,note,unused"
      })
  void eachCureGetsTheFileIn(String query) {
    List<Map<String, String>> cures = refusal(UNTIDY, query).fields().cures();

    assertThat(cures).hasSizeGreaterThan(1);
    for (Map<String, String> cure : cures) {
      StringBuilder cured = new StringBuilder(query);
      cure.forEach((option, value) -> cured.append('&').append(option).append('=').append(value));
      assertThat(ReadResult.refusal(UNTIDY, cured.toString())).as("%s", cured).isEqualTo("read");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"label=y", "label=y&auto=true"})
  void aRowOfUnitsAndANulByteGetTheirRealCause(String query) {
    TableException units = refusal("mass,town,y\nkg,name,EUR\n1,a,2.5\n3,b,4.5\n", query);
    assertThat(units).hasMessageContaining("units");
    assertThat(units.fields().code()).isEqualTo("units-row");

    assertThat(refusal("a,y\n1,2\n3\0,4\n", query)).hasMessageStartingWith("Row 3 holds a NUL");
    String longFile = "a,b,y\n" + "1.5,2.5,1\n".repeat(2000);
    assertThat(refusal(longFile + "3\0,4,0\n", query)).hasMessageContainingAll("Row 2002", "NUL");
    assertThat(refusal(longFile + "\0\0\0", query)).hasMessageContainingAll("Row 2002", "NUL");
  }
}
