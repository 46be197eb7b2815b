package phasor.table.format.parquet;

import static phasor.table.format.parquet.ParquetFaults.require;

import java.nio.ByteBuffer;
import java.util.function.LongSupplier;

/**
 * Parquet's two ways to pack integers. Both decode one value at a time, and so allocate nothing for
 * the counts that a page claims.
 */
final class PackedIntegers {
  private PackedIntegers() {}

  /** So many bits of a little-endian page, from a position in bits. */
  static long bits(ByteBuffer page, long from, int width) {
    int first = (int) (from >> 3);
    if (width <= Long.SIZE - 7 && first <= page.limit() - Long.BYTES) {
      return (page.getLong(first) >>> (from & 7)) & ((1L << width) - 1);
    }
    long value = 0;
    for (int done = 0; done < width; ) {
      long at = from + done;
      int skipped = (int) (at & 7);
      value |= (long) ((page.get((int) (at >> 3)) & 0xff) >> skipped) << done;
      done += Byte.SIZE - skipped;
    }
    return width == Long.SIZE ? value : value & ((1L << width) - 1);
  }

  private static int count(ByteBuffer page) {
    long count = Varints.unsigned(page::get);
    require(count >= 0 && count <= Integer.MAX_VALUE);
    return (int) count;
  }

  /** Passes over packed values. A page's last group may lack its padding. */
  private static void pass(ByteBuffer page, long bits) {
    page.position((int) Math.min(page.limit(), page.position() + (bits + 7) / Byte.SIZE));
  }

  /** The encoding RLE: runs of one value, and groups of eight values of a fixed width. */
  static final class Runs implements LongSupplier {
    private final ByteBuffer page;
    private final int width;
    private long left;
    private long bit;
    private int stride;

    Runs(ByteBuffer page, int width) {
      require(width >= 0 && width <= Integer.SIZE);
      this.page = page;
      this.width = width;
    }

    @Override
    public long getAsLong() {
      while (left == 0) {
        int header = count(page);
        boolean packed = (header & 1) == 1;
        left = (header >> 1) * (packed ? 8L : 1);
        bit = 8L * page.position();
        stride = packed ? width : 0;
        pass(page, packed ? left * width : width);
      }
      left--;
      bit += stride;
      return bits(page, bit - stride, width);
    }
  }

  /** The encoding DELTA_BINARY_PACKED: blocks of differences, each in miniblocks of one width. */
  static final class Deltas implements LongSupplier {
    private final ByteBuffer page;
    private final int miniblocks;
    private final int miniblockSize;
    private final int total;
    private int done;
    private long value;
    private long leastDelta;
    private int widthsAt;
    private int width;
    private long bit;

    Deltas(ByteBuffer page) {
      this.page = page;
      int blockSize = count(page);
      miniblocks = count(page);
      require(miniblocks > 0 && blockSize >= miniblocks);
      miniblockSize = blockSize / miniblocks;
      total = count(page);
      value = Varints.signed(page::get);
    }

    /** Moves a page past its integers, of which there may be so many, and gives those. */
    static Deltas takeFrom(ByteBuffer page, int most) {
      Deltas taken = new Deltas(page.duplicate().order(page.order()));
      Deltas passing = new Deltas(page);
      require(passing.total <= most);
      while (passing.done < passing.total) {
        passing.getAsLong();
      }
      return taken;
    }

    @Override
    public long getAsLong() {
      require(done < total);
      int index = done++ - 1;
      if (index < 0) {
        return value;
      }
      if (index % miniblockSize == 0) {
        enterMiniblock(index / miniblockSize % miniblocks);
      }
      value += leastDelta + bits(page, bit, width);
      bit += width;
      return value;
    }

    private void enterMiniblock(int number) {
      if (number == 0) {
        leastDelta = Varints.signed(page::get);
        widthsAt = page.position();
        pass(page, 8L * miniblocks);
      }
      width = page.get(widthsAt + number);
      require(width >= 0 && width <= Long.SIZE);
      bit = 8L * page.position();
      pass(page, (long) miniblockSize * width);
    }
  }
}
