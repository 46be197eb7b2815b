package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static phasor.table.SampleFiles.idx;
import static phasor.table.SampleFiles.npy;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import phasor.table.source.ColumnNaming;

/** NPY, IDX and LIBSVM. */
class ArraysTest {
  private static final byte[] IMAGES = idx(0x08, new byte[] {1, 2, 3, 4, 5, -1}, 3, 1, 2);

  @ParameterizedTest
  @CsvSource({
    "|b1, 01, 1",
    "|u1, ff, 255",
    "|i1, ff, -1",
    "<u2, feff, 65534",
    ">i2, fffe, -2",
    "<u4, feffffff, 4294967294",
    ">i4, fffffffe, -2",
    "<i8, feffffffffffffff, -2",
    ">u8, 8000000000000000, 9223372036854775808",
    "<f2, 00c1, -2.5",
    ">f2, 0001, 5.9604644775390625e-8",
    ">f2, 7bff, 65504",
    "<f4, 0000c03f, 1.5",
    ">f8, 3fb999999999999a, 0.1"
  })
  void npyTypesReadAsNumpyDefinesThem(String type, String hex, double value) {
    assertThat(ReadResult.of(npy(type, false, "1,", HexFormat.of().parseHex(hex)), "").flat())
        .containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource({
    "8, ff, 255",
    "9, ff, -1",
    "11, fffe, -2",
    "12, 00010000, 65536",
    "13, 3fc00000, 1.5",
    "14, 3fb999999999999a, 0.1"
  })
  void idxTypesAreBigEndian(int type, String hex, double value) {
    assertThat(ReadResult.of(idx(type, HexFormat.of().parseHex(hex), 1), "").flat())
        .containsExactly(value);
  }

  @Test
  void fortranOrderIsReadAcrossBlocksAndAxes() {
    int rows = 100_003;
    ByteBuffer values = ByteBuffer.allocate(8 * 6 * rows);
    for (int c = 0; c < 3; c++) {
      for (int b = 0; b < 2; b++) {
        for (int a = 0; a < rows; a++) {
          values.putDouble(6 * a + 3 * b + c);
        }
      }
    }
    ReadResult read = ReadResult.of(npy(">f8", true, rows + ", 2, 3", values.array()), "");
    assertThat(read.flat()).isEqualTo(IntStream.range(0, 6 * rows).asDoubleStream().toArray());
    assertThat(read.data().image()).containsExactly(2, 3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          |O             ; 1,   ; 80               ; 422 .*pickle
          <c8            ; 1,   ; 0000000000000000 ; 422 .*complex
          <M8[ns]        ; 1,   ; 0000000000000000 ; 422 .*dates
          [('a', '|u1')] ; 1,   ; 00               ; 422 .*records
          |u1            ; 2, 2 ; 000000           ; 400 .*cut short
          |u1            ; 1,   ; 0000             ; 400 .*too long
          |u1            ; 0, 3 ; 00               ; 422 .*no rows
          >f2            ; 2,   ; 00007e00         ; 422 Row 2, column "x1".*missing
          >f2            ; 1,   ; 7c00             ; 422 Row 1, column "x1": infinite
          |u1 ; 1, 4294967296, 4294967296 ; 00     ; 413 .*max-columns
          |u1 ; 99999999999999999999, 1   ; 00     ; 413 .*max-rows
          """)
  void aBadArrayGetsItsCause(String type, String shape, String hex, String expected) {
    assertThat(ReadResult.refusal(npy(type, false, shape, HexFormat.of().parseHex(hex)), ""))
        .containsPattern("^" + expected);
  }

  @Test
  void aLabelsPartPicksTheRows() {
    ReadResult read =
        ReadResult.of(IMAGES, SampleFiles.gzip(idx(0x08, new byte[] {7, 1, 3}, 3)), "classes=3,7");
    assertThat(read.flat()).containsExactly(1, 2, 5, 255);
    assertThat(read.labels()).containsExactly("7", "3");
    assertThat(read.data().image()).containsExactly(1, 2);
  }

  @Test
  void npyLabelsMayBeWords() {
    byte[] words = "catox\0cat".getBytes(Charset.forName("UTF-32LE"));
    assertThat(ReadResult.of(IMAGES, npy("<U3", false, "3,", words), "").labels())
        .containsExactly("cat", "ox", "cat");
  }

  @Test
  void labelsThatDoNotFitTheFileAreRefused() {
    byte[] two = idx(0x08, new byte[2], 2);
    assertThat(ReadResult.refusal(() -> ReadResult.of(IMAGES, two, "")))
        .contains("\"labels\" ends after 2");
    assertThat(ReadResult.refusal(() -> ReadResult.of(IMAGES, idx(0x08, new byte[4], 4), "")))
        .contains("\"file\" ends after 3");
    assertThat(ReadResult.refusal(() -> ReadResult.of(two, IMAGES, ""))).contains("swapped");
    assertThat(ReadResult.refusal(() -> ReadResult.of(IMAGES, "1\n2\n3\n".getBytes(UTF_8), "")))
        .contains("not IDX or NPY");
  }

  @Test
  void libsvmTakesCommentsGapsAndAnyOrder() {
    ReadResult read =
        ReadResult.of("# made by hand\n-1\n+1 qid:4 3:0.5\t1:2 # note 9:9\n\n1.0 2:-1e2 \r\n", "");
    assertThat(read.names()).containsExactly("x1", "x2", "x3");
    assertThat(read.rows()).isDeepEqualTo(new double[][] {{0, 0, 0}, {2, 0, 0.5}, {0, -100, 0}});
    assertThat(read.labels()).containsExactly("-1", "1", "1");
    assertThat(read.data().naming()).isEqualTo(ColumnNaming.SPARSE);
    assertThat(read.warnings()).contains("qid");
  }

  @Test
  void libsvmColumnsKeepTheFilesOwnIndices() {
    assertThat(ReadResult.of("1 2:5\n0 0:1\n", "").names()).containsExactly("x0", "x1", "x2");
  }
}
