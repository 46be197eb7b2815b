package phasor.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.junit.jupiter.api.Test;
import phasor.share.Evaluation;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.wire.Frames;
import tools.jackson.databind.json.JsonMapper;

/**
 * A short seeded run of Jazzer. With -Dfuzz.seconds=N it runs that long from a random seed. An
 * input that fails is left in target/fuzz.
 */
class FuzzTest {
  private static final int RUNS = 2000;

  @Test
  void parsersRefuseCleanlyOrGiveSomethingSound() throws Exception {
    Path work = Files.createDirectories(Path.of("target", "fuzz")).toAbsolutePath();
    Path corpus = Files.createTempDirectory(work, "corpus");
    seed(corpus);
    int seconds = Integer.getInteger("fuzz.seconds", 0);
    String output =
        ChildJvm.run(
            work,
            300 + seconds,
            List.of(
                "-Xmx256m",
                seconds == 0 ? "-XX:TieredStopAtLevel=1" : "-XX:TieredStopAtLevel=4",
                "-XX:-OmitStackTraceInFastThrow",
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + FuzzTarget.class.getName(),
                "--instrumentation_includes=phasor.**",
                "--custom_hook_includes=phasor.**",
                "-timeout=60",
                "-max_len=8000",
                seconds == 0 ? "-seed=1" : "-seed=0",
                seconds == 0 ? "-runs=" + RUNS : "-max_total_time=" + seconds,
                corpus.toString()));
    assertThat(output).containsPattern("Done \\d{4,} runs");
  }

  private static void seed(Path corpus) throws IOException {
    for (String line : new String(SampleFiles.input("expected.jsonl"), UTF_8).split("\n")) {
      byte[] file = SampleFiles.input(JsonMapper.shared().readTree(line).get("file").asString());
      for (int options = 0; options < FuzzTarget.OPTIONS.size(); options++) {
        add(corpus, FuzzTarget.FILE + options, file);
      }
    }
    for (String text :
        List.of(
            "{\"columns\":[\"a\",\"b\"],\"data\":[[1,2.5],[true,null]]}",
            "{\"a\":{\"0\":1,\"1\":\"2\"},\"b\":{\"0\":true,\"1\":2.5}}",
            "{\"0\":{\"a\":1},\"schema\":{\"primaryKey\":[\"index\"]}}",
            "[1,2]\n[3,\"4\"]",
            "% c\n"
                + "@relation r\n"
                + "@attribute 'a b' real\n"
                + "@attribute outcome {no,'y\\'s'}\n"
                + "@data\n"
                + "1,no\n"
                + "?,'y\\'s',{2}\n"
                + "{0 2.5}",
            "@attribute a date yyyy\n"
                + "@attribute b relational\n"
                + "@attribute c string\n"
                + "@end b\n"
                + "@attribute d numeric\n"
                + "@data\n"
                + "2024 'x' 1",
            "sep=;\n# note\n\"a\"\"\";b\n\"1.234,5\";1e300\nTotal;2",
            "a b\n\"1\" 1e-320 −2\n\"2\" 1.7e308 0")) {
      add(corpus, FuzzTarget.FILE, text.getBytes(UTF_8));
    }
    add(corpus, FuzzTarget.FILE, SampleFiles.gzip(SampleFiles.idx(0x0B, new byte[8], 2, 2)));
    add(corpus, FuzzTarget.FILE, SampleFiles.idx(0x0D, new byte[16], 2, 1, 2));
    for (String name :
        List.of("uncompressed", "snappy", "zstd-v2", "brotli", "lz4", "kinds", "nested")) {
      add(
          corpus,
          FuzzTarget.FILE + FuzzTarget.OPTIONS.size() - 1,
          SampleFiles.input("parquet/" + name + ".parquet"));
    }
    // With no checksums, so that a changed page reaches its decoder.
    add(
        corpus,
        FuzzTarget.FILE,
        ParquetFiles.bytes(
            "optional int64 a; required boolean b; required binary c (STRING);",
            40,
            writer ->
                writer
                    .withWriterVersion(WriterVersion.PARQUET_2_0)
                    .withDictionaryEncoding(false)
                    .withPageWriteChecksumEnabled(false),
            (row, i) -> row.append("a", (long) i * i).append("b", i > 9).append("c", "10" + i)));
    String sheet =
        "<w><d><row r='1'><c t='s'><v>0</v></c></row><row><c r='A2' s='0'><f/><v>1.5</v></c></row>"
            + "<row><c t='inlineStr'><is><t>2</t></is></c></row></d></w>";
    add(corpus, FuzzTarget.SHEET, sheet.getBytes(UTF_8));
    for (int limbs : new int[] {0, 2}) {
      ByteBuffer frame =
          ByteBuffer.allocate(20 + (limbs == 0 ? 16 : 52)).order(ByteOrder.LITTLE_ENDIAN);
      frame.put("PHSR\1\2\0\0".getBytes(UTF_8)).putInt(limbs).putInt(1).putInt(1);
      Share share = Frames.read(frame.array());
      add(corpus, FuzzTarget.SHARE, frame.array());
      for (Evaluation.Source source :
          List.of(
              new Evaluation.Inline(share), new Evaluation.Stored(new UUID(1, 2), List.of(0)))) {
        Evaluation request = new Evaluation(Operation.values()[0], source, share, 2, true);
        add(corpus, FuzzTarget.EVALUATION, Frames.toBytes(request));
      }
    }
  }

  private static void add(Path corpus, int kind, byte[] bytes) throws IOException {
    byte[] input = ByteBuffer.allocate(1 + bytes.length).put((byte) kind).put(bytes).array();
    Files.write(corpus.resolve(UUID.nameUUIDFromBytes(input).toString()), input);
  }
}
