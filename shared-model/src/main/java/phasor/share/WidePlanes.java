package phasor.share;

import java.util.Arrays;

/** A wide matrix or one part of it, as a factor of a product. It is not a copy. */
record WidePlanes(double[] data, int start, int rows, int columns, int limbs, boolean complex) {
  static WidePlanes of(WideMatrix matrix) {
    return new WidePlanes(
        matrix.data(), 0, matrix.rows(), matrix.columns(), matrix.limbs(), matrix.complex());
  }

  WidePlanes part(SharePart part) {
    if (part == SharePart.IMAGINARY && !complex) {
      throw new IllegalArgumentException("The share has no imaginary part.");
    }
    int first = part == SharePart.IMAGINARY ? start + limbs * size() : start;
    return part == SharePart.WHOLE
        ? this
        : new WidePlanes(data, first, rows, columns, limbs, false);
  }

  /** The same entries in one row. */
  WidePlanes flat() {
    return new WidePlanes(data, start, 1, size(), limbs, complex);
  }

  /** A matrix of its own, copied if this is only a part. */
  WideMatrix matrix() {
    int length = (complex ? 2 : 1) * limbs * size();
    return new WideMatrix(
        rows,
        columns,
        limbs,
        complex,
        length == data.length ? data : Arrays.copyOfRange(data, start, start + length));
  }

  int size() {
    return rows * columns;
  }

  @Override
  public String toString() {
    return "a %d × %d matrix of %d limbs".formatted(rows, columns, limbs);
  }
}
