package phasor.learn;

import static phasor.learn.Matrices.entries;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.matrix.SharedMatrix;

/**
 * Finds BᵀHB for combinations B of shared columns, where H is a matrix of rows × rows.
 *
 * <p>If H is diagonal the parties compute ZᵀHZ at degree 3, and the master sees no row. Otherwise,
 * or if they cannot, it takes Hessian-vector products at degree 2, and sees each column in turn.
 */
final class SharedInformation {
  /** About the most entries of the columns that the master holds at once. */
  private static final int MOST_ENTRIES = 1 << 19;

  private final SharedMatrix z;
  private final Runnable beforeColumns;
  private boolean degreeThree;
  private boolean fellBack;
  private boolean sawColumns;

  /** {@code beforeColumns} runs once, before the master first sees the values of a column. */
  SharedInformation(SharedMatrix z, boolean degreeThree, Runnable beforeColumns) {
    this.beforeColumns = beforeColumns;
    this.z = z;
    this.degreeThree = degreeThree;
  }

  /** How many columns go in one pair of rounds. */
  static int columnsAtOnce(int rows) {
    return Math.max(1, MOST_ENTRIES / rows);
  }

  /** Whether degree 3 was planned, and the parties could not do it. */
  boolean fellBack() {
    return fellBack;
  }

  /** Records that the master sees the values of a column. */
  void noteColumn() {
    if (!sawColumns) {
      sawColumns = true;
      beforeColumns.run();
    }
  }

  /**
   * For a diagonal H.
   *
   * @param cancelling the columns whose parts nearly cancel. Rounding ZᵀHZ would erase their
   *     entries, so they always go by products.
   */
  double[][] ofDiagonal(CombinedColumns columns, double[] diagonal, List<Integer> cancelling) {
    UnaryOperator<double[]> times =
        column ->
            IntStream.range(0, column.length).mapToDouble(i -> diagonal[i] * column[i]).toArray();
    Optional<SimpleMatrix> gram = weightedGram(diagonal);
    if (gram.isEmpty()) {
      return byProducts(columns, times);
    }
    SimpleMatrix sums = z.transposeTimes(Matrices.wrap(diagonal.length, 1, diagonal));
    SimpleMatrix bordered = new SimpleMatrix(z.columns() + 1, z.columns() + 1);
    bordered.set(0, 0, Arrays.stream(diagonal).sum());
    bordered.insertIntoThis(1, 0, sums);
    bordered.insertIntoThis(0, 1, sums.transpose());
    bordered.insertIntoThis(1, 1, gram.get());
    SimpleMatrix basis = columns.basis();
    double[][] information = basis.transpose().mult(bordered).mult(basis).toArray2();
    fill(information, columns, cancelling, times);
    return information;
  }

  /** For any H, given as its product with a vector. */
  double[][] byProducts(CombinedColumns columns, UnaryOperator<double[]> times) {
    double[][] information = new double[columns.columns()][columns.columns()];
    List<Integer> used =
        IntStream.range(0, information.length)
            .filter(j -> columns.basis().getColumn(j).elementMaxAbs() > 0)
            .boxed()
            .toList();
    fill(information, columns, used, times);
    return information;
  }

  private Optional<SimpleMatrix> weightedGram(double[] diagonal) {
    if (Arrays.stream(diagonal).allMatch(entry -> entry == diagonal[0])) {
      return Optional.of(z.gram().scale(diagonal[0]));
    }
    if (!degreeThree) {
      return Optional.empty();
    }
    Optional<SimpleMatrix> gram = z.weightedGram(diagonal);
    degreeThree = gram.isPresent();
    fellBack = !degreeThree;
    return gram;
  }

  /** Works out these rows and columns of the information. */
  private void fill(
      double[][] information,
      CombinedColumns columns,
      List<Integer> wanted,
      UnaryOperator<double[]> times) {
    int most = columnsAtOnce(z.rows());
    for (int from = 0; from < wanted.size(); from += most) {
      List<Integer> some = wanted.subList(from, Math.min(from + most, wanted.size()));
      SimpleMatrix selection = new SimpleMatrix(information.length, some.size());
      IntStream.range(0, some.size()).forEach(k -> selection.set(some.get(k), k, 1));
      noteColumn();
      SimpleMatrix values = columns.times(selection);
      for (int k = 0; k < some.size(); k++) {
        values.setColumn(k, 0, times.apply(entries(values.getColumn(k))));
      }
      SimpleMatrix products = columns.transposeTimes(values);
      for (int k = 0; k < some.size(); k++) {
        for (int j = 0; j < information.length; j++) {
          information[j][some.get(k)] = products.get(j, k);
          information[some.get(k)][j] = products.get(j, k);
        }
      }
    }
  }
}
