package phasor.noise;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import phasor.kernel.Limbs;

/**
 * Gaussian integers of any width in which every bit is random: a coarse cell from a table, with 8
 * to 16 cells to a deviation, plus the sum of two uniform draws over a cell's width. The density is
 * then continuous, with no more Fisher information than the Gaussian's. One draw would leave steps
 * in it, and leakage would grow with n instead of √n.
 *
 * <p>Stored sharings are made again from their keys, so which bytes of the stream go where is part
 * of the stored format. A change needs a new dealer version, with this one kept.
 */
public final class Sampler {
  /** Values drawn at a time. The order of the draws depends on it, so it is part of the format. */
  public static final int RUN = 512;

  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);
  private static final long LIMB = (1L << Limbs.BITS) - 1;
  private static final int PAIR_BYTES = 2 * Long.BYTES;
  private static final int MOST_TABLES = 64;
  private static final Map<List<Double>, GaussianCells> TABLES = new ConcurrentHashMap<>();

  private final GaussianCells cells;

  /** A cell is 2^(52·wholeLimbs + restBits) wide. */
  private final int wholeLimbs;

  private final int restBits;

  /** Noise that reaches {@code truncation} deviations, on a grid of this many fraction bits. */
  public Sampler(double deviation, double truncation, int gridBits) {
    int cellExponent = Math.getExponent(deviation) - 3;
    if (TABLES.size() >= MOST_TABLES) {
      TABLES.clear();
    }
    cells =
        TABLES.computeIfAbsent(
            List.of(deviation, truncation),
            key -> new GaussianCells(Math.scalb(deviation, -cellExponent), truncation));
    wholeLimbs = (cellExponent + gridBits) / Limbs.BITS;
    restBits = (cellExponent + gridBits) % Limbs.BITS;
  }

  /** Draws from one stream, up to {@code most} values at a time. */
  public final class Draws {
    private final Keystream stream;
    private final byte[] random;
    private final long[] cell;
    private final long[] carry;

    public Draws(Keystream stream, int most) {
      this.stream = stream;
      random = new byte[PAIR_BYTES * most];
      cell = new long[most];
      carry = new long[most];
    }

    /** Writes {@code count} values from {@code at} on, with their limbs {@code plane} apart. */
    public void next(int count, double[] to, int at, int plane, int limbs) {
      for (int k = 0; k < limbs; k++, at += plane) {
        if (k <= wholeLimbs) {
          stream.fill(random, PAIR_BYTES * count);
        }
        if (k == 0) {
          drawCells(count);
        }
        if (k < wholeLimbs) {
          addUniforms(count, LIMB, 0, to, at);
        } else if (k == wholeLimbs) {
          addUniforms(count, (1L << restBits) - 1, -1, to, at);
        } else {
          addUniforms(count, 0, 0, to, at);
        }
      }
    }

    /** The uniform draws take 52 bits of a word at most, so its top byte is free for the cell. */
    private void drawCells(int count) {
      for (int i = 0; i < count; i++) {
        int prefix =
            (random[PAIR_BYTES * i + 7] & 0xff) << 8 | (random[PAIR_BYTES * i + 15] & 0xff);
        // The two draws average one cell less 1, and these offsets centre them.
        cell[i] = cells.draw(prefix, stream) - 1L << restBits;
        carry[i] = 1;
      }
    }

    private void addUniforms(int count, long mask, long cellMask, double[] to, int at) {
      for (int i = 0; i < count; i++) {
        long first = (long) LONG.get(random, PAIR_BYTES * i) & mask;
        long second = (long) LONG.get(random, PAIR_BYTES * i + Long.BYTES) & mask;
        long sum = first + second + carry[i] + (cell[i] & cellMask);
        to[at + i] = (double) Limbs.low(sum);
        carry[i] = Limbs.carry(sum);
      }
    }
  }
}
