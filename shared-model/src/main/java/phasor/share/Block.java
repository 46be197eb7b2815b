package phasor.share;

/** Some rows of a party's share, laid out so that the kernels run along its longer side. */
public sealed interface Block permits WideBlock, FloatBlock {
  static Block of(Share share) {
    return of(share, WideProducts.fastest());
  }

  static Block of(Share share, WideProducts products) {
    return share instanceof WideMatrix wide
        ? WideBlock.of(wide, products)
        : new FloatBlock(((FloatMatrix) share).toEjml());
  }

  int rows();

  int columns();

  /** The memory that the numbers take. */
  long bytes();

  /** One part of this block, as a real block. It is not a copy. */
  Block part(SharePart part);

  /**
   * This block's part of a result. Of a Gram matrix only the upper triangle counts.
   *
   * @param limbs how many low limbs of a wide result are wanted
   * @param complex whether the imaginary part is wanted too
   */
  Share evaluate(Operation operation, Share operand, int limbs, boolean complex);
}
