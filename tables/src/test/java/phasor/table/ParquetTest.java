package phasor.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.io.api.Binary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that DuckDB and parquet-java wrote. */
class ParquetTest {
  private static final String OPTIONS = "label=colour&missing=mean";

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "gzip", "brotli", "lz4", "zstd-v2"})
  void everyCodecAndNumberTypeGivesItsValues(String codec) {
    ReadResult read = ReadResult.of(input(codec), OPTIONS);

    assertThat(read.data().format()).isEqualTo("parquet");
    assertThat(String.join(" ", read.names()))
        .isEqualTo("n big eighth quarter cents wide unsigned flag gappy");
    assertThat(read.rows()).hasNumberOfRows(100);
    double mean = IntStream.range(0, 100).filter(i -> i % 5 > 0).map(i -> i % 7).sum() / 80.0;
    for (int i = 0; i < 100; i++) {
      assertThat(read.rows()[i])
          .containsExactly(
              i,
              i * 1000003.0 - 7,
              i / 8.0,
              i / 4.0,
              i / 100.0,
              (i - 1000) / 1000.0,
              4e9 + i,
              i % 3 == 0 ? 1 : 0,
              i % 5 > 0 ? i % 7 : mean);
      assertThat(read.labels().get(i)).isEqualTo(List.of("red", "grün", "blue").get(i % 3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PARQUET_1_0, false, false",
    "PARQUET_1_0, true, false",
    "PARQUET_1_0, false, true",
    "PARQUET_2_0, false, false",
    "PARQUET_2_0, true, false"
  })
  void everyEncodingGivesItsValuesAcrossPagesAndRowGroups(
      WriterVersion version, boolean dictionary, boolean split) {
    int rows = 1500;
    long[] longs = new Random(1).longs(rows).map(value -> value >> (value & 63)).toArray();
    byte[] file =
        ParquetFiles.bytes(
            "required int32 a; optional int64 b; required double c; required float d;"
                + " required boolean e; required fixed_len_byte_array(3) f (DECIMAL(6,1));"
                + " required binary g (STRING);",
            rows,
            writer ->
                writer
                    .withWriterVersion(version)
                    .withDictionaryEncoding(dictionary)
                    .withDictionaryPageSize(2000)
                    .withByteStreamSplitEncoding(split)
                    .withPageRowCountLimit(300)
                    .withRowGroupRowCountLimit(700),
            (row, i) -> {
              row.append("a", (int) longs[i]).append("c", i / 100 * 0.1).append("d", i % 9 / 2f);
              row.append("e", i > 900 || longs[i] > 0).append("g", "level " + i % 40 * 37);
              row.append("f", Binary.fromConstantByteArray(new byte[] {-1, -1, (byte) i}));
              // The second page has only nulls.
              if (i / 300 != 1 && i % 11 != 0) {
                row.append("b", longs[i]);
              }
            });

    ReadResult read = ReadResult.of(file, "label=g&missing=drop");

    int[] kept = IntStream.range(0, rows).filter(i -> i / 300 != 1 && i % 11 != 0).toArray();
    assertThat(read.rows()).hasNumberOfRows(kept.length);
    for (int k = 0; k < kept.length; k++) {
      int i = kept[k];
      assertThat(read.rows()[k])
          .containsExactly(
              (int) longs[i],
              longs[i],
              i / 100 * 0.1,
              i % 9 / 2.0,
              i > 900 || longs[i] > 0 ? 1 : 0,
              ((i & 255) - 256) / 10.0);
      assertThat(read.labels().get(k)).isEqualTo("level " + i % 40 * 37);
    }
  }

  @Test
  void datesAreNeverTakenForNumbersAndIdsKeepTheirDigits() {
    assertThat(ReadResult.refusal(input("kinds"), ""))
        .startsWith("422")
        .contains("\"day\"", "date");
    assertThat(ReadResult.of(input("kinds"), "categorical=1,2,3,4,5,6,7,8,9").names())
        .containsExactly(
            "day=2024-05-01",
            "micros=1969-12-31T23:59:58.500",
            "nanos=2024-05-01T10:00:01",
            "millis=2024-05-01",
            "clock=10:30:15",
            "id=9007199254740993",
            "most=18446744073709551615",
            "key=123e4567-e89b-12d3-a456-426614174000",
            "bytes=0xff00");
  }

  @Test
  void anEnumIsACategoryAndTheIndexOfPandasIsLeftOut() {
    byte[] file =
        ParquetFiles.bytes(
            "required binary ward (ENUM); required fixed_len_byte_array(2) half (FLOAT16);"
                + " required int96 at; required int64 __index_level_0__;",
            1,
            writer -> writer,
            (row, i) ->
                row.append("ward", "7")
                    .append("half", Binary.fromConstantByteArray(new byte[] {0, (byte) 0xc1}))
                    .append("at", new NanoTime(2_460_432, 3_600_000_000_000L))
                    .append("__index_level_0__", 5L));

    ReadResult read = ReadResult.of(file, "categorical=at");

    assertThat(read.names()).containsExactly("ward=7", "half", "at=2024-05-01T01:00");
    assertThat(read.flat()).containsExactly(1, -2.5, 1);
    assertThat(read.warnings()).contains("index");
  }

  @Test
  void aNestedColumnIsRefusedUnlessItIsLeftOut() {
    assertThat(ReadResult.refusal(input("nested"), "")).startsWith("422").contains("\"list\"");
    assertThat(ReadResult.of(input("nested"), "ignore=list,record").flat()).containsExactly(1, 2.5);
    ReadResult auto = ReadResult.of(input("nested"), "auto=true");
    assertThat(auto.names()).containsExactly("n", "last");
    assertThat(auto.warnings()).contains("Left out", "\"list\"", "\"record\"");
  }

  @Test
  void underAutoTheTextNaIsALevelAndANullIsAGap() {
    byte[] file =
        ParquetFiles.bytes(
            "optional binary region (STRING);",
            5,
            writer -> writer,
            (row, i) -> {
              if (i < 4) {
                row.append("region", i == 0 ? "EU" : "NA");
              }
            });

    ReadResult read = ReadResult.of(file, "auto=true");

    assertThat(read.names()).containsExactly("region=EU", "region=NA");
    assertThat(read.rows()[4]).containsExactly(0.25, 0.75);
  }

  @Test
  void aFileWithNoRowsOrWithEncryptionSaysSo() {
    assertThat(ReadResult.refusal(input("empty"), OPTIONS)).startsWith("422").contains("no rows");
    assertThat(ReadResult.refusal("PARE\1\2\3\4\1\0\0\0PARE".getBytes(ISO_8859_1), ""))
        .startsWith("422")
        .contains("encrypted");
  }

  @Test
  void aTextFileMayStartWithTheSameLetters() {
    assertThat(ReadResult.of("PAR1,PAR2\n1,2\n", "").names()).containsExactly("PAR1", "PAR2");
  }

  @Test
  void aFileCutAnywhereIsCalledCutShort() {
    byte[] file = input("snappy");
    for (int length = 5; length < file.length; length += length < file.length - 20 ? 97 : 1) {
      assertThat(ReadResult.refusal(Arrays.copyOf(file, length), OPTIONS))
          .startsWith("400 The Parquet file is damaged or cut short");
    }
  }

  @Test
  void aChangedValueIsCaughtByItsPagesChecksum() {
    byte[] file =
        ParquetFiles.bytes(
            "required int64 a;",
            1,
            writer -> writer.withDictionaryEncoding(false),
            (row, i) -> row.append("a", 0x414141L));
    file[new String(file, ISO_8859_1).indexOf("AAA")]++;

    assertThat(ReadResult.refusal(file, "")).startsWith("400").contains("damaged");
  }

  /** Any other exception, or running out of memory, fails the test. */
  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "brotli", "lz4", "zstd-v2"})
  void changedBytesAreRefusedOrLeaveTheRowsInPlace(String codec) {
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      byte[] file = input(codec);
      file[4 + random.nextInt(file.length - 4)] = (byte) random.nextInt();
      if (ReadResult.refusal(file, "categorical=colour&missing=mean").equals("read")) {
        assertThat(ReadResult.of(file, "categorical=colour&missing=mean").rows())
            .hasNumberOfRows(100);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "max-rows, 99",
    "max-columns, 8",
    "max-cells, 899",
    "max-parquet-page, 800",
    "max-size, 5000"
  })
  void theLimitsHold(String setting, String limit) {
    assertThat(under(setting, limit, input("zstd-v2"))).startsWith("413").contains(setting);
  }

  @Test
  void aDictionaryCannotUnpackPastTheSizeLimit() {
    byte[] file =
        ParquetFiles.bytes(
            "required binary a;",
            2000,
            writer -> writer,
            (row, i) -> row.append("a", "x".repeat(1000)));

    assertThat(file.length).isLessThan(20_000);
    assertThat(under("max-size", "1000000", file, "categorical=a"))
        .startsWith("413")
        .contains("max-size");
  }

  @Test
  @Tag("slow")
  void aRowGroupLargerThanTheHeapIsRead(@TempDir Path directory) throws Exception {
    Path file = directory.resolve("wide.parquet");
    ParquetFiles.write(
        file,
        IntStream.range(0, 100)
            .mapToObj("required double c%d;"::formatted)
            .collect(Collectors.joining()),
        100_000,
        writer -> writer.withDictionaryEncoding(false).withPageRowCountLimit(100_000),
        (row, i) -> IntStream.range(0, 100).forEach(j -> row.add(j, i + j / 8.0)));

    assertThat(
            ChildJvm.run(
                directory, 300, List.of("-Xmx48m", SmallHeap.class.getName(), file.toString())))
        .contains("file: 100000 rows");
  }

  private static String under(String setting, String limit, byte[] file) {
    return under(setting, limit, file, OPTIONS);
  }

  private static String under(String setting, String limit, byte[] file, String query) {
    return ReadResult.refusal(
        () ->
            ReadResult.of(
                new ByteArrayInputStream(file),
                null,
                ReadResult.options(query),
                ReadResult.limits(Map.of(setting, limit))));
  }

  private static byte[] input(String name) {
    return SampleFiles.input("parquet/" + name + ".parquet");
  }
}
