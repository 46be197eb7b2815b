package phasor.table;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tables that are one JSON object. The quotes here are single, to be readable. */
class JsonLayoutsTest {
  /** The first three are pandas' orients columns, index and table. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'a':{'7':31,'3':45},'b':{'7':0.5,'3':-2},'y':{'7':'né','3':'x'}}     | as a column
          {'7':{'a':31,'b':0.5,'y':'né'},'3':{'a':45,'b':-2,'y':'x'}}           | as a row
          {'schema':{'fields':[{'name':'index'}],'primaryKey':['index']},\
          'data':[{'index':7,'a':31,'b':0.5,'y':'né'},{'index':3,'a':45,'b':-2,'y':'x'}]} | as an index
          {'a':[31,'45'],'b':[0.5,-2],'y':['né','x']}                           | as a column
          {'a':{'p':31,'q':45},'b':{'p':0.5,'q':-2},'y':{'p':'né','q':'x'}}     | as a column
          {'p':{'a':31,'b':0.5,'y':'né'},'q':{'y':'x','b':-2,'a':45}}           | as a row
          {'n':2,'ward':[{'a':31,'b':0.5,'y':'né'},{'a':45,'b':-2,'y':'x'}]}    | ward
          """)
  void eachGivesTheSameTableAndSaysHowItWasRead(String json, String warning) {
    ReadResult read = ReadResult.of(json.replace('\'', '"'), "label=Y");
    assertThat(read.names()).containsExactly("a", "b");
    assertThat(read.flat()).containsExactly(31, 0.5, 45, -2);
    assertThat(read.labels()).containsExactly("né", "x");
    assertThat(read.warnings()).contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'data':{'0':1,'1':3},'values':{'0':2,'1':4}}
          {'data':[1,3],'values':[2,4]}
          {'0':{'data':1,'values':2},'1':{'data':3,'values':4}}
          """)
  void withNoLabelTheRowsAreOnTheNumberedSide(String json) {
    ReadResult read = ReadResult.of(json.replace('\'', '"'), "");
    assertThat(read.names()).containsExactly("data", "values");
    assertThat(read.flat()).containsExactly(1, 2, 3, 4);
  }

  @Test
  void columnsThatOutgrowTheirBuffersStayInStep() {
    int rows = 200;
    int columns = 2000;
    String json =
        IntStream.range(0, columns)
            .mapToObj(
                j ->
                    IntStream.range(0, rows)
                        .mapToObj(
                            i ->
                                (i + j) % 3 == 0
                                    ? "\"" + (i * columns + j) + "\""
                                    : "" + (i * columns + j))
                        .collect(joining(",", "\"c" + j + "\":[", "]")))
            .collect(joining(",", "{", "}"));
    assertThat(ReadResult.of(json, "").flat())
        .isEqualTo(IntStream.range(0, rows * columns).asDoubleStream().toArray());
  }
}
