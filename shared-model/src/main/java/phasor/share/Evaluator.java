package phasor.share;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A node's work: an evaluation, block by block on all cores. The parts are added in a fixed order,
 * so that even a float64 result is the same on any machine, and the master can audit it.
 */
public final class Evaluator {
  /** Below this many bytes of share times vectors, a second thread costs more than it saves. */
  private static final long PARALLEL_WORK = 1 << 22;

  private static final int MOST_COEFFICIENTS = 1024;

  private final Evaluation request;
  private final IntFunction<Block> blocks;
  private final int count;
  private final Block first;

  private Evaluator(Evaluation request, int count, IntFunction<Block> blocks) {
    this.request = request;
    this.blocks = index -> blocks.apply(index).part(request.part());
    this.count = count;
    this.first = this.blocks.apply(0);
  }

  /**
   * Evaluates a request.
   *
   * @param store gives a stored block by its number; several threads may call it at once
   * @param mostBytes the most memory that the result may take
   * @throws IllegalArgumentException if the shapes or arithmetics do not fit
   */
  public static Share evaluate(Evaluation request, IntFunction<Block> store, long mostBytes) {
    Evaluator evaluator;
    if (request.source() instanceof Evaluation.Stored stored) {
      List<Integer> numbers = stored.blocks();
      evaluator = new Evaluator(request, numbers.size(), i -> store.apply(numbers.get(i)));
    } else {
      Block inline = Block.of(((Evaluation.Inline) request.source()).share());
      evaluator = new Evaluator(request, 1, i -> inline);
    }
    evaluator.checkShapes(mostBytes);
    return evaluator.result();
  }

  /** Evaluates a request that carries its share with it. */
  public static Share evaluateInline(Evaluation request) {
    IntFunction<Block> none =
        number -> {
          throw new IllegalArgumentException("The request names a stored share.");
        };
    return evaluate(request, none, Long.MAX_VALUE);
  }

  private void checkShapes(long mostBytes) {
    Share operand = request.operand();
    double rows = (double) count * first.rows();
    double columns = first.columns();
    double entries =
        switch (request.operation()) {
          case TIMES, GRAM_TIMES -> {
            require(operand.columns() == columns, "a row of " + first.columns() + " entries");
            boolean times = request.operation() == Operation.TIMES;
            yield operand.rows() * (times ? rows : Math.max(columns, first.rows()));
          }
          case TRANSPOSE_TIMES, WEIGHTED_GRAM -> {
            boolean gram = request.operation().givesGram();
            require(!gram || operand.rows() == 1, "one vector");
            require(
                operand.columns() <= rows && operand.columns() > rows - first.rows(),
                "an entry for each row of the share");
            yield columns * (gram ? Math.max(columns, first.rows()) : operand.rows());
          }
          case GRAM -> {
            require(operand.size() == 1, "one entry");
            yield columns * Math.max(columns, first.rows());
          }
          case POLYNOMIAL -> {
            require(
                operand.rows() == 1 && operand.columns() <= MOST_COEFFICIENTS,
                "one row of at most " + MOST_COEFFICIENTS + " coefficients");
            yield rows * columns;
          }
        };
    int planes =
        (operand instanceof WideMatrix ? request.limbs() : 1) * (request.complex() ? 2 : 1);
    if (entries * planes * Double.BYTES > mostBytes) {
      throw new IllegalArgumentException(
          "The result would take more than " + mostBytes + " bytes. Ask for less at once.");
    }
  }

  private void require(boolean condition, String what) {
    if (!condition) {
      throw new IllegalArgumentException(
          "The operand is %s, and %s needs %s."
              .formatted(request.operand(), request.operation(), what));
    }
  }

  private Share result() {
    return switch (request.operation()) {
      case TIMES -> Share.join(parts());
      case POLYNOMIAL -> Share.join(parts().stream().map(Share::transposed).toList()).transposed();
      case TRANSPOSE_TIMES, GRAM_TIMES -> sum(0, count);
      case GRAM, WEIGHTED_GRAM -> mirrored(sum(0, count));
    };
  }

  private boolean parallel() {
    int vectors = request.operation().givesGram() ? first.columns() : request.operand().rows();
    return (double) first.bytes() * count * vectors > PARALLEL_WORK;
  }

  private List<Share> parts() {
    IntStream indices = IntStream.range(0, count);
    return (parallel() ? indices.parallel() : indices).mapToObj(this::part).toList();
  }

  private Share sum(int from, int to) {
    if (to - from == 1) {
      return part(from);
    }
    int middle = (from + to) >>> 1;
    if (!parallel()) {
      return sum(from, middle).plus(sum(middle, to));
    }
    ForkJoinTask<Share> second = ForkJoinTask.adapt(() -> sum(middle, to)).fork();
    return sum(from, middle).plus(second.join());
  }

  private Share part(int index) {
    Block block = index == 0 ? first : blocks.apply(index);
    boolean last = index == count - 1;
    if (block.columns() != first.columns()
        || (last ? block.rows() > first.rows() : block.rows() != first.rows())) {
      throw new IllegalArgumentException(
          "The blocks differ in shape. Only the last may have fewer rows.");
    }
    Share operand = request.operand();
    if (request.operation().takesRows()) {
      int offset = index * first.rows();
      require(
          !last || operand.columns() == offset + block.rows(),
          "an entry for each row of the share");
      operand = operand.slice(offset, block.rows());
    }
    return block.evaluate(request.operation(), operand, request.limbs(), request.complex());
  }

  private static Share mirrored(Share upper) {
    int side = upper.rows();
    double[] data = upper.data();
    for (int plane = 0; plane < data.length; plane += upper.size()) {
      for (int i = 1; i < side; i++) {
        for (int j = 0; j < i; j++) {
          data[plane + i * side + j] = data[plane + j * side + i];
        }
      }
    }
    return upper;
  }
}
