package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.table.source.UploadLimits;

class LimitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max-size        | 7 | a,b/1,2               | name=
          max-rows        | 3 | a/1/2/3               | name=
          max-rows        | 2 | 1 1:1/0 1:1           | name=
          max-columns     | 3 | a,b,c/1,2,3           | name=
          max-columns     | 3 | a,b/1,p/2,q           | categorical=b
          max-columns     | 3 | 1 3:1                 | name=
          max-cells       | 6 | a,b/1,2/3,4/5,6       | name=
          max-cells       | 9 | a/p/q/r               | categorical=a
          max-line-length | 9 | a,b/1234,6789         | name=
          max-json-depth  | 3 | [{"a":1,"b":[2]}]     | ignore=b
          max-categories  | 2 | a,b/1,p/2,q           | categorical=b
          max-categories  | 2 | a,b/1,p/2,q           | label=b
          """)
  void aLimitLetsThroughExactlyWhatItSays(String setting, int limit, String lines, String query) {
    byte[] file = lines.replace('/', '\n').getBytes(UTF_8);
    assertThat(under(setting, limit, file, query)).isEqualTo("read");
    assertThat(under(setting, limit - 1, file, query))
        .startsWith("413")
        .contains("limit of " + (limit - 1), "phasor.upload." + setting);
  }

  @Test
  void bytesCountAfterUnpacking() {
    byte[] packed = SampleFiles.gzip("1\n".repeat(5000).getBytes(UTF_8));
    assertThat(under("max-size", 9999, packed, "")).startsWith("413");
    byte[] workbook = SampleFiles.input("workbook.xlsx");
    assertThat(under("max-size", workbook.length, workbook, "")).startsWith("413");
  }

  @Test
  void aWorkbooksTextIsLimited() {
    byte[] file =
        SampleFiles.workbook(
            SampleFiles.text("<w/>"), SampleFiles.text("<s>" + "<si/>".repeat(99) + "</s>"));
    assertThat(under("max-workbook-text", 100, file, "")).contains("max-workbook-text");
  }

  @Test
  void nothingExhaustsASmallHeap(@TempDir Path directory) throws Exception {
    assertThat(ChildJvm.run(directory, 300, List.of("-Xmx64m", SmallHeap.class.getName())))
        .containsPattern("line: 413 Row 2 .*max-line-length")
        .containsPattern("attributes: 413 .*max-line-length")
        .containsPattern("quote: 400 Row 2, column 2: a quote")
        .containsPattern("columns: 413 .*max-columns")
        .containsPattern("blanks: 413 .*max-rows")
        .containsPattern("depth: 413 .*max-json-depth")
        .containsPattern("string: 413 .*longer than the limit")
        .containsPattern("array: 413 .*max-columns")
        .containsPattern("index: 413 .*max-columns")
        .containsPattern("cells: 413 .*max-cells")
        .containsPattern("axes: 413 .*max-rows")
        .containsPattern("bomb: 413 .*times its size")
        .containsPattern("attribute: 400 .*damaged")
        .containsPattern("nesting: 400 .*damaged")
        .contains("fortran: 10240 rows", "csv: 327680 rows");
  }

  private static String under(String setting, int limit, byte[] file, String query) {
    UploadLimits limits = ReadResult.limits(Map.of(setting, Integer.toString(limit)));
    return ReadResult.refusal(
        () ->
            ReadResult.of(new ByteArrayInputStream(file), null, ReadResult.options(query), limits));
  }
}
