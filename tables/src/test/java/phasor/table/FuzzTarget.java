package phasor.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import phasor.share.Share;
import phasor.table.source.ReadOptions;
import phasor.table.source.TableException;
import phasor.table.source.UploadLimits;
import phasor.wire.Frames;

/**
 * Jazzer's entry. The first byte says what the rest is. A parser must refuse it in its own way, or
 * give something sound.
 */
public final class FuzzTarget {
  static final int SHARE = 0;
  static final int EVALUATION = 1;
  static final int SHEET = 2;
  static final int FILE = 3;

  private static final int FRAME_BYTES = 1 << 20;
  private static final UploadLimits LIMITS =
      ReadResult.limits(
          Map.of(
              "max-size",
              "1048576",
              "max-columns",
              "500",
              "max-cells",
              "20000",
              "max-rows",
              "20000",
              "max-parquet-page",
              "1048576"));
  static final List<ReadOptions> OPTIONS =
      Stream.of(
              "",
              "label=outcome",
              "missing=mean&categorical=1",
              "missing=drop&label=2&decimal=comma",
              "label=1&classes=1,no&header=false&skip=1",
              "missing=mean&label=10",
              "auto=true&label=1",
              "auto=true&na=1&label=2&weights=1&event=3")
          .map(ReadResult::options)
          .toList();

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    int kind = (input[0] & 0xff) % (FILE + OPTIONS.size());
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    switch (kind) {
      case SHARE, EVALUATION -> frame(kind, bytes);
      // A zip's checksums would keep the fuzzer from ever reaching the XML.
      case SHEET ->
          upload(
              SampleFiles.workbook(
                  out -> out.write(bytes), SampleFiles.text("<s><si><t>a</t></si></s>")),
              OPTIONS.get(0));
      default -> upload(bytes, OPTIONS.get(kind - FILE));
    }
  }

  private static void frame(int kind, byte[] bytes) {
    ByteArrayInputStream in = new ByteArrayInputStream(bytes);
    Share share;
    try {
      share =
          kind == SHARE
              ? Frames.read(in, FRAME_BYTES)
              : Frames.readEvaluation(in, FRAME_BYTES).operand();
    } catch (IllegalArgumentException | IOException refused) {
      return;
    }
    require(Arrays.stream(share.data()).allMatch(Double::isFinite), "a share is finite");
    require(
        Arrays.equals(Frames.read(Frames.toBytes(share)).data(), share.data()),
        "a share survives the wire");
  }

  private static void upload(byte[] file, ReadOptions options) {
    ReadResult read;
    try {
      read = ReadResult.of(new ByteArrayInputStream(file), null, options, LIMITS);
    } catch (TableException problem) {
      require(problem.getMessage() != null, "a refusal says why");
      return;
    }
    require(read.rows().length > 0, "there are rows");
    try {
      require(
          read.like(file, options, LIMITS, false).names().equals(read.names()),
          "like keeps the features");
    } catch (TableException problem) {
      require(problem.getMessage() != null, "a refusal says why");
    }
    require(read.names().stream().distinct().count() == read.rows()[0].length, "names differ");
    for (int j = 0; j < read.names().size(); j++) {
      ColumnStatistics column = read.data().statistics().get(j);
      require(Double.isFinite(column.deviation()), "the deviation is finite");
      for (double[] row : read.rows()) {
        require(Math.abs(column.scale().scaled(row[j])) <= 1, "a value scales into [-1, 1]");
      }
    }
  }

  private static void require(boolean condition, String promise) {
    if (!condition) {
      throw new AssertionError("It does not hold that " + promise);
    }
  }
}
