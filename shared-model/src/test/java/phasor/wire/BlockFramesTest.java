package phasor.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import phasor.noise.NoiseSeed;
import phasor.share.WideMatrix;
import phasor.wire.BlockFrames.Use;

class BlockFramesTest {
  private static final FrameHeader SHAPE = new FrameHeader(7, 111, 2, false);

  private static byte[] seedFrame(boolean negated, Use use, byte[] frame) {
    return BlockFrames.writeSeed(
        new NoiseSeed(new byte[32], 3, 1e15, 10, 43, negated), SHAPE, use, frame);
  }

  private static byte[] seedFrame(boolean negated) {
    return seedFrame(negated, Use.BLOCK, new byte[BlockFrames.SEED_BYTES]);
  }

  @Test
  void aSeedStandsForItsNoiseOrMinusThatOrAnImaginaryPart() {
    WideMatrix noise = (WideMatrix) BlockFrames.read(seedFrame(false));
    WideMatrix negated = (WideMatrix) BlockFrames.read(seedFrame(true));
    FrameBuffer buffer = new FrameBuffer(SHAPE, BlockFrames.SEED_BYTES);
    buffer.put(0, noise);
    WideMatrix both =
        (WideMatrix) BlockFrames.read(seedFrame(true, Use.IMAGINARY_PART, buffer.bytes()));
    for (int row = 0; row < 7; row++) {
      for (int column = 0; column < 111; column++) {
        BigInteger value = noise.real(row, column);
        assertThat(value.bitLength()).isBetween(60, 97);
        assertThat(negated.real(row, column)).isEqualTo(value.negate());
        assertThat(both.real(row, column)).isEqualTo(value);
        assertThat(both.imaginary(row, column)).isEqualTo(value.negate());
      }
    }
  }

  /**
   * The version, the use, the sign, and the top bytes of the limbs, rows, grid, deviation and
   * truncation.
   */
  @ParameterizedTest
  @ValueSource(ints = {4, 5, 6, 11, 15, 23, 35, 43})
  void aSeedThatIsOutOfRangeIsRefused(int at) {
    byte[] frame = seedFrame(false);
    frame[at] = (byte) 0xf0;
    assertThatIllegalArgumentException().isThrownBy(() -> BlockFrames.read(frame));
  }

  @Test
  void aSeedPrintsNoKey() {
    assertThat(new NoiseSeed(new byte[32], 0, 1, 10, 43, false)).hasToString("NoiseSeed");
  }
}
