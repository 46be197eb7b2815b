package phasor.master.sharing.placement;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import phasor.master.sharing.Sharing;
import phasor.scheme.LeftCheckVector;
import phasor.scheme.NoiseKey;
import phasor.share.WideMatrix;

/** Passes secrets through and sums Xᵀv on the way, so that the table is read only once. */
public final class LeftCheckAccumulator implements IntFunction<WideMatrix> {
  private final Sharing sharing;
  private final NoiseKey key;
  private final WideMatrix vector;
  private final IntFunction<WideMatrix> secrets;
  private final BitSet summed = new BitSet();
  private @Nullable WideMatrix image;

  public LeftCheckAccumulator(Sharing sharing, NoiseKey key, IntFunction<WideMatrix> secrets) {
    this.sharing = sharing;
    this.key = key;
    this.vector = LeftCheckVector.vector(key, sharing.rows());
    this.secrets = secrets;
  }

  @Override
  public WideMatrix apply(int block) {
    WideMatrix values = secrets.apply(block);
    add(block, LeftCheckVector.part(vector, sharing.firstRow(block), values));
    return values;
  }

  private synchronized void add(int block, WideMatrix part) {
    if (!summed.get(block)) {
      summed.set(block);
      image = image == null ? part : image.plus(part);
    }
  }

  /** Reads whatever blocks have not passed through yet. */
  public synchronized LeftCheckVector finish() {
    for (int block = summed.nextClearBit(0);
        block < sharing.blocks();
        block = summed.nextClearBit(block)) {
      apply(block);
    }
    return new LeftCheckVector(key, Objects.requireNonNull(image));
  }
}
