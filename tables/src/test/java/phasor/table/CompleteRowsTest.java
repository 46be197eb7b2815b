package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.table.source.ReadOptions;
import phasor.table.source.UploadLimits;
import phasor.table.source.UploadQuery;

/** Reading a file against columns that were declared before it was seen. */
class CompleteRowsTest {
  private static final List<DeclaredColumn> DECLARED =
      List.of(
          new DeclaredColumn("weight", List.of()),
          new DeclaredColumn("region", List.of("EU", "NA")),
          new DeclaredColumn("died", List.of("0", "1")));

  private static <T> T with(String file, Function<Upload, T> use) throws IOException {
    try (Upload upload =
        new Upload(ReadOptions.of(new UploadQuery(Map.of())), UploadLimits.DEFAULT)) {
      upload.receiveFile(new ByteArrayInputStream(file.getBytes(UTF_8)));
      return use.apply(upload);
    }
  }

  private static CompleteRows read(String file) throws IOException {
    return with(file, upload -> upload.readComplete(DECLARED));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "weight,region,died\n70.5,NA,1\n,EU,0\n-0,EU,0\n",
        "Name;DIED; Region ;Weight\r\nAda;1.0;na;70,5\r\nBo;0;eu;n/a\r\nCy;0;Eu;0\r\n",
        "[{\"died\": 1, \"region\": \"NA\", \"weight\": 70.5}, {\"died\": 0, \"weight\": 3},"
            + " {\"died\": 0.0, \"region\": \"EU\", \"weight\": 0}]"
      })
  void eachOwnersWayOfWritingGivesTheSameNumbers(String file) throws IOException {
    CompleteRows rows = read(file);

    assertThat(rows.mismatches()).isEmpty();
    assertThat(rows.columns()).isDeepEqualTo(new double[][] {{70.5, 0}, {1, 0}, {1, 0}});
    assertThat(rows.incomplete()).isEqualTo(1);
  }

  @Test
  void everyMismatchIsListedWithItsFirstRow() throws IOException {
    CompleteRows rows = read("weight,region,x\n1,EU,1\n2,Asia,1\n3 kg,EU,1\ninf,Mars,1\n5,EU,1\n");

    assertThat(rows.mismatches())
        .satisfiesExactly(
            text -> assertThat(text).contains("no column \"died\""),
            text -> assertThat(text).contains("\"weight\"", "2 from row 4", "\"3 kg\", \"inf\""),
            text -> assertThat(text).contains("\"region\"", "2 from row 3", "\"Asia\", \"Mars\""));
    assertThat(rows.columns()).isDeepEqualTo(new double[][] {{1, 5}, {0, 0}, {}});
  }

  @Test
  void aNameThatFitsTwoColumnsIsNotGuessed() throws IOException {
    assertThat(read("Weight,WEIGHT,region,died\n1,2,EU,0\n").mismatches())
        .containsExactly("The file has several columns named \"weight\".");
    assertThat(read("Weight,weight,region,died\n1,2,EU,0\n").columns()[0]).containsExactly(2);
  }

  @Test
  void rowsKeepTheirOrderAcrossChunks() throws IOException {
    StringBuilder file = new StringBuilder("weight,region,died\n");
    IntStream.range(0, 20_000).forEach(i -> file.append(i).append(",EU,0\n"));

    assertThat(read(file.toString()).columns()[0])
        .isEqualTo(IntStream.range(0, 20_000).asDoubleStream().toArray());
  }

  @Test
  void aSurveyCountsValuesInTheirOrderAndLetterCaseAside() throws IOException {
    List<ColumnSurvey> columns = with("dose,sex\n10,m\n9.0,F\n-,f\n9,NA\n", Upload::survey);

    assertThat(columns).extracting(ColumnSurvey::hasWords).containsExactly(false, true);
    assertThat(columns.get(0).counts()).hasToString("{9=2, 10=1}");
    assertThat(columns.get(1).counts()).hasToString("{F=2, m=1}");
  }
}
