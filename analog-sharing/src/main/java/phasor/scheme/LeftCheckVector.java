package phasor.scheme;

import static phasor.share.WideProducts.Part.REAL;

import java.nio.ByteBuffer;
import phasor.noise.Keystream;
import phasor.plan.ShareEncoding;
import phasor.share.WideMatrix;

/**
 * A secret random vector v and the exact Xᵀv. Since v·(Xw) = (Xᵀv)·w, they check a product without
 * X, and through it every other result.
 *
 * @param key gives v, and has nothing to do with the noise
 * @param image Xᵀv, on the secrets
 */
public record LeftCheckVector(NoiseKey key, WideMatrix image) {
  static final int BITS = ShareEncoding.LEAST_SECRET_BITS;

  /** The random vector of a key. No entry is under 1/2, so none hides an error in its place. */
  public static WideMatrix vector(NoiseKey key, int length) {
    Keystream stream = key.stream(0);
    ByteBuffer random = ByteBuffer.allocate(4096).position(4096);
    double[] entries = new double[length];
    for (int i = 0; i < length; i++) {
      if (!random.hasRemaining()) {
        stream.fill(random.rewind().array(), random.capacity());
      }
      long draw = random.getInt();
      entries[i] = (double) (draw + (draw < 0 ? -1L << BITS - 1 : 1L << BITS - 1));
    }
    return new WideMatrix(1, length, 1, false, entries);
  }

  /** What the rows of X from {@code firstRow} on add to Xᵀv. */
  public static WideMatrix part(WideMatrix vector, int firstRow, WideMatrix secrets) {
    return BoundedVectors.PRODUCTS.times(vector.slice(firstRow, secrets.rows()), secrets, 3, REAL);
  }
}
