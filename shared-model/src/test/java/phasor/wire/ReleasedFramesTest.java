package phasor.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.share.Evaluation;
import phasor.share.FloatMatrix;
import phasor.share.Operation;
import phasor.share.Share;
import phasor.share.WideMatrix;

/** Frames that release 0.1.0 wrote. Its nodes and masters must understand today's, too. */
class ReleasedFramesTest {
  private static final Share WIDE =
      new WideMatrix(
          3, 1, 2, true, new double[] {1, -2, 3, 0x1p51 - 1, -0x1p51, 0, 7, 8, -9, 10, 11, 12});
  private static final Share DOUBLES =
      new FloatMatrix(1, 2, true, new double[] {0.1, -1e300, 5e-324, 4});
  private static final Share REAL = new WideMatrix(1, 1, 1, false, new double[] {-5});

  @Test
  void sharesAreReadAndWrittenAsBefore() throws IOException {
    assertFrame("wide", WIDE);
    assertFrame("float64", DOUBLES);
    assertFrame("real", REAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TIMES", "TRANSPOSE_TIMES", "GRAM_TIMES", "GRAM", "POLYNOMIAL"})
  void eachOperationKeepsItsCode(Operation operation) throws IOException {
    assertFrame(
        operation.name(), new Evaluation(operation, new Evaluation.Inline(WIDE), REAL, 3, true));
  }

  @Test
  void storedBlocksAreNamedAsBefore() throws IOException {
    var stored = new Evaluation.Stored(new UUID(0x0123456789abcdefL, -2), List.of(0, 70_000));

    assertFrame("stored", new Evaluation(Operation.TIMES, stored, DOUBLES, 1, false));
  }

  private static void assertFrame(String name, Share share) throws IOException {
    assertThat(Frames.read(released(name))).isEqualTo(share);
    assertThat(Frames.toBytes(share)).isEqualTo(released(name));
  }

  private static void assertFrame(String name, Evaluation evaluation) throws IOException {
    assertThat(Frames.readEvaluation(new ByteArrayInputStream(released(name)), 1000))
        .isEqualTo(evaluation);
    assertThat(Frames.toBytes(evaluation)).isEqualTo(released(name));
  }

  private static byte[] released(String name) throws IOException {
    return Files.readAllBytes(
        Path.of(System.getProperty("phasor.root"), "compatibility/0.1.0/frames", name + ".bin"));
  }
}
