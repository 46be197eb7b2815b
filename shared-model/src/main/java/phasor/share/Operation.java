package phasor.share;

/** What a node computes from its share X and an operand. Frames carry the ordinal. */
public enum Operation {
  /** X·w for each vector w of the operand. */
  TIMES,
  /** Xᵀ·r for each vector r of the operand. */
  TRANSPOSE_TIMES,
  /** Xᵀ·X·w for each vector w of the operand. */
  GRAM_TIMES,
  /** b·Xᵀ·X for the operand's one entry b. */
  GRAM,
  /** Σ a_k·x^k for each entry x, with the operand as coefficients, constant first. */
  POLYNOMIAL,
  /** Xᵀ·diag(d)·X for the operand's one vector d. */
  WEIGHTED_GRAM;

  /** Whether a vector of the operand has an entry for each row of X. */
  public boolean takesRows() {
    return this == TRANSPOSE_TIMES || this == WEIGHTED_GRAM;
  }

  /** Whether the result is a symmetric matrix with a row for each column of X. */
  public boolean givesGram() {
    return this == GRAM || this == WEIGHTED_GRAM;
  }

  /** How many shared factors a term of a matrix operation has. */
  public int matrixDegree() {
    return this == GRAM_TIMES || this == WEIGHTED_GRAM ? 3 : 2;
  }
}
