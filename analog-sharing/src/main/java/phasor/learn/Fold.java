package phasor.learn;

import java.util.List;
import java.util.stream.IntStream;

/** The rows that one model is not trained on: those with i mod count = index. */
record Fold(int index, int count) {
  /** Holds out no row. */
  static final Fold NONE = new Fold(-1, 1);

  /** Holds out every row. */
  static final Fold WHOLE = new Fold(0, 1);

  static List<Fold> all(int count) {
    return IntStream.range(0, count).mapToObj(index -> new Fold(index, count)).toList();
  }

  boolean trainsOn(int row) {
    return index < 0 || row % count != index;
  }
}
