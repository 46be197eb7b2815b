package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Weights, offsets, exposures and events. */
class SideColumnsTest {
  private static final String FILE = "e,x,years,w,o,y\ndead,1,2,0,-1,5\nalive,3,4,1.5,0,6\n";
  private static final String ROLES = "label=y&weights=w&offset=o&exposure=years&event=e";

  private static String withCells(String cells) {
    return "x,y,s\n1,2," + cells.replace(" ", "\n1,2,") + "\n";
  }

  @Test
  void theyAreNoFeatures() {
    ReadResult read = ReadResult.of(FILE, ROLES);

    assertThat(read.names()).containsExactly("x");
    assertThat(read.side()).containsExactly(0, -1, 2, 1, 1.5, 0, 4, 0);
    assertThat(read.warnings()).contains("\"dead\" was read as an event");
  }

  @ParameterizedTest
  @CsvSource({"1 0 1.0, 1 0 1", "1 1, 1 1", "0, 0", "2 1, 1 0", "TRUE false, 1 0", "no Yes, 0 1"})
  void anEventIsOneOrTheSecondClass(String cells, String events) {
    assertThat(ReadResult.of(withCells(cells), "label=y&event=s").side())
        .containsExactly(ReadResult.of("e\n" + events.replace(' ', '\n'), "").flat());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          weights=s            | 1 -1     | Row 3, column "s": a weight cannot be negative
          weights=s            | 0 0      | Every weight in the column "s" is 0
          weights=s            | 1 NA     | Row 3, column "s": the value is missing
          weights=s&auto=true  | 1 heavy  | Row 3, column "s": not a number
          offset=s             | 1 inf    | Row 3, column "s": infinite
          exposure=s           | 1 0      | Row 3, column "s": an exposure must be above 0
          event=s              | 2 0 1    | Row 2, column "s": an event must be
          event=s              | dead     | Row 2, column "s": an event must be
          weights=y            | 1        | weights names the column "y", which another option
          weights=s&offset=3   | 1        | offset names the column "s", which another option
          weights=t            | 1        | There is no column "t" for weights
          """)
  void aBadValueIsRefusedWithItsPlace(String query, String cells, String refusal) {
    assertThat(ReadResult.refusal(withCells(cells), "label=y&" + query))
        .startsWith("422 " + refusal);
  }

  @Test
  void aRowWithAGapInOneIsDroppedLikeOneWithNoLabel() {
    ReadResult read = ReadResult.of(withCells("1 NA 3"), "label=y&weights=s&auto=true");

    assertThat(read.side()).containsExactly(1, 3);
    assertThat(read.warnings()).contains("missing weight");
  }

  @Test
  void aTestFileHasThemAllAndAFileToScoreOnlyItsOffsets() {
    ReadResult trained = ReadResult.of(FILE, ROLES);

    assertThat(trained.test("y,o,w,years,x,e\n1,2,3,4,5,dead\n".getBytes(UTF_8), "").side())
        .containsExactly(3, 2, 4, 1);
    assertThat(trained.score("x,o,years\n1,2,3\n".getBytes(UTF_8), "").side())
        .containsExactly(2, 3);
    assertThat(ReadResult.refusal(() -> trained.score("x,o\n1,2\n".getBytes(UTF_8), "")))
        .contains("lacks the column \"years\"");
    assertThat(ReadResult.refusal(() -> trained.score("x,o,years\n1,2,\n".getBytes(UTF_8), "")))
        .endsWith("the value is missing. Fill it in.");
  }
}
