package phasor.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsAndCategoriesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 0 1.0 -0       |       | 0 1         | 1 0 1 0
          +1 -1 1          |       | -1 1        | 1 -1 1
          10 9 1e1         |       | 9 10        | 10 9 10
          True FALSE true  |       | FALSE True  | True FALSE True
          Yes no           |       | no Yes      | Yes no
          b None a A       |       | A None a b  | b None a A
          10 2 3+          |       | 2 10 3+     | 10 2 3+
          3 5 7.0 x        | 7,3.0 | 7 3         | 3 7
          NA EU AS         | NA,EU | NA EU       | NA EU
          0.5 2 0.5        | 2,.5  | 2 0.5       | 0.5 2 0.5
          """)
  void labelsBecomeClasses(String cells, String wanted, String classes, String labels) {
    String text = "x,y\n7," + cells.replace(" ", "\n7,");
    ReadResult read = ReadResult.of(text, "label=y&classes=" + (wanted == null ? "" : wanted));
    assertThat(read.classes()).containsExactly(classes.split(" "));
    assertThat(read.labels()).containsExactly(labels.split(" "));
  }

  @Test
  void fractionsAndMoreThanAHundredWholeNumbersAreNoClasses() {
    assertThat(ReadResult.of(counting(100), "label=y").classes()).hasSize(100);
    ReadResult many = ReadResult.of(counting(101), "label=y");
    assertThat(many.classes()).isNull();
    assertThat(many.labels()).startsWith("0", "1").endsWith("100");
    assertThat(ReadResult.of("x,y\n1,2\n1,2.5\n", "label=y").classes()).isNull();
  }

  @Test
  void categoriesBecomeSortedOneHotColumnsInPlace() {
    ReadResult read =
        ReadResult.of(
            "a,colour,zip,b\n1,red,007,2\n3,blue,7.0,4\n5,red,7,6\n", "categorical=Colour,3");
    assertThat(read.names())
        .containsExactly("a", "colour=blue", "colour=red", "zip=007", "zip=7", "b");
    assertThat(read.rows())
        .isDeepEqualTo(new double[][] {{1, 0, 1, 1, 0, 2}, {3, 1, 0, 0, 1, 4}, {5, 0, 1, 0, 1, 6}});
  }

  @Test
  void aDroppedRowLeavesNoCategoryOrClassBehind() {
    ReadResult read =
        ReadResult.of("c,a,y\nred,1,p\nblue,NA,q\n,2,r\n", "label=y&categorical=c&missing=drop");
    assertThat(read.names()).containsExactly("c=red", "a");
    assertThat(read.classes()).containsExactly("p");
    assertThat(read.warnings()).contains("missing value: 2, the first in row 3");
  }

  @Test
  void theMeanFillsGapsFromTheRowsThatAreKept() {
    ReadResult read =
        ReadResult.of("c,a,y\nr,1,p\nb,,p\n,5,p\nr,1000,\n", "label=y&categorical=c&missing=mean");
    assertThat(read.rows()).isDeepEqualTo(new double[][] {{0, 1, 1}, {1, 0, 3}, {0.5, 0.5, 5}});
    assertThat(read.warnings()).contains("mean: 2", "missing label: 1, in row 5");
  }

  private static String counting(int labels) {
    return IntStream.range(0, labels)
        .mapToObj(y -> "1," + y)
        .collect(Collectors.joining("\n", "x,y\n", ""));
  }
}
