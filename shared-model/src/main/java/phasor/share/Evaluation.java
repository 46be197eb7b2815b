package phasor.share;

import java.util.List;
import java.util.UUID;

/**
 * A request to a node.
 *
 * @param operand one vector in each row. If the operation takes rows, a vector has an entry for
 *     each row of the source, and the result of {@code TIMES} has likewise.
 * @param limbs how many low limbs of a wide result are wanted; float64 ignores it
 * @param complex whether the imaginary part of the result is wanted too
 * @param part the part of the share that stands for X
 */
public record Evaluation(
    Operation operation, Source source, Share operand, int limbs, boolean complex, SharePart part) {
  /** Where the share X is. */
  public sealed interface Source {}

  /** Blocks that the node holds, stacked in this order. Only the last may be shorter. */
  public record Stored(UUID share, List<Integer> blocks) implements Source {
    public Stored {
      if (blocks.isEmpty() || blocks.stream().anyMatch(block -> block < 0)) {
        throw new IllegalArgumentException("Name at least one block, with numbers from 0.");
      }
    }
  }

  /** A share that comes with the request and is not kept. */
  public record Inline(Share share) implements Source {}

  /** A request on the whole share. */
  public Evaluation(Operation operation, Source source, Share operand, int limbs, boolean complex) {
    this(operation, source, operand, limbs, complex, SharePart.WHOLE);
  }

  public Evaluation {
    if (limbs < 1 || limbs > WideMatrix.MOST_LIMBS) {
      throw new IllegalArgumentException("limbs must be from 1 to " + WideMatrix.MOST_LIMBS + ".");
    }
  }
}
