package phasor.scheme;

import org.jspecify.annotations.Nullable;

/**
 * A secret random vector u, with Xu and XᵀXu once the parties have computed them. It lives in
 * memory only, since Xu is enough to recover the rows of a narrow table. Jobs on one sharing may
 * use one probe together.
 */
public final class RightCheckVector {
  final NoiseKey key = NoiseKey.fresh();
  volatile @Nullable BoundedVectors image;
  volatile @Nullable BoundedVectors gramImage;
}
