package phasor.learn;

import static phasor.learn.Matrices.dot;
import static phasor.learn.Matrices.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.inference.OrderedCholesky;

/**
 * Columns that span the same models as a table's terms, and lie far enough apart for a Hessian in
 * doubles. A Hessian's rounding grows with the square of the columns' condition, so that a year
 * beside its square and cube would leave it no digit.
 *
 * <p>Most are the terms' own columns. A term that earlier ones nearly explain is replaced by what
 * they leave of it, which the parties compute row by row. If that is next to nothing the term is
 * aliased, and its column here is 0.
 *
 * @param inTerms each column's weights on the terms' columns
 * @param replaced the columns that are such remainders
 * @param gram the columns' weighted cross-products
 */
record IndependentColumns(
    CombinedColumns columns, SimpleMatrix inTerms, List<Integer> replaced, double[][] gram) {
  /** A term is replaced if less than this of its sum of squares is left. */
  private static final double NEARLY_EXPLAINED = 1e-6;

  /** It is aliased at this: the square of the tolerance of R's {@code lm}. */
  private static final double EXPLAINED = 1e-14;

  /** Two rounds, or more as {@link SharedInformation} says, and two for each doubtful term. */
  static IndependentColumns of(
      Features x, TableTerms terms, double[] weights, SharedInformation information) {
    Search search = new Search(x, terms, weights, information);
    IntStream.range(0, terms.count()).forEach(search::add);
    if (!search.replaced.isEmpty()) {
      // The remainder of an aliased term is only rounding, and shows nothing.
      information.noteColumn();
    }
    SimpleMatrix inTerms = search.chosen;
    return new IndependentColumns(
        search.own.combined(inTerms, !search.replaced.isEmpty()),
        inTerms,
        List.copyOf(search.replaced),
        search.gram);
  }

  /** Without the constant, for a likelihood that it does not change. The rest count as centred. */
  IndependentColumns withoutFirst() {
    int count = gram.length - 1;
    double[][] centred = new double[count][count];
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) {
        centred[j][k] = gram[j + 1][k + 1] - gram[0][j + 1] * gram[0][k + 1] / gram[0][0];
      }
    }
    return new IndependentColumns(
        new CombinedColumns(columns.z(), columns.basis().cols(1, count + 1), columns.cancels()),
        inTerms.cols(1, count + 1),
        replaced.stream().map(j -> j - 1).toList(),
        centred);
  }

  @Override
  public String toString() {
    return "IndependentColumns";
  }

  /** Gram and Schmidt's process, carried out only where it is needed. */
  private static final class Search {
    private final Features x;
    private final TableTerms terms;
    private final double[] weights;
    private final CombinedColumns own;
    private final double[][] termGram;
    private final double totalWeight;
    private final double gramError;
    private final SimpleMatrix chosen;
    private final double[][] gram;
    private final OrderedCholesky factor = new OrderedCholesky();
    private final List<Integer> replaced = new ArrayList<>();

    /** Each chosen column's cross-products with the terms' columns. */
    private final double[][] products;

    Search(Features x, TableTerms terms, double[] weights, SharedInformation information) {
      this.x = x;
      this.terms = terms;
      this.weights = weights;
      own = terms.columns(x);
      termGram = information.ofDiagonal(own, weights, List.of());
      totalWeight = Arrays.stream(weights).sum();
      gramError = x.errorBound() * weights.length * Arrays.stream(weights).max().orElseThrow();
      chosen = new SimpleMatrix(terms.count(), terms.count());
      gram = new double[terms.count()][terms.count()];
      products = new double[terms.count()][terms.count()];
    }

    void add(int term) {
      double squares = termGram[term][term];
      double[] row = new double[term + 1];
      Arrays.setAll(row, k -> k < term ? products[k][term] : squares);
      SimpleMatrix column = new SimpleMatrix(terms.count(), 1);
      column.set(term, 1);
      double[] withTerms = termGram[term];
      double floor = 0;
      boolean doubtful =
          squares > 0
              && factor.pivotOf(row)
                  < Math.max(NEARLY_EXPLAINED * squares, gramError / NEARLY_EXPLAINED)
              && factor.rank() > 0;
      if (doubtful) {
        double[] explained = Arrays.copyOf(factor.solve(row), terms.count());
        column = column.minus(chosen.mult(new SimpleMatrix(explained)));
        withTerms = measure(column, row);
        floor = Math.max(EXPLAINED * squares, totalWeight * Math.pow(noise(column), 2));
      }
      if (factor.add(row, floor)) {
        chosen.setColumn(term, column);
        products[term] = withTerms;
        for (int k = 0; k <= term; k++) {
          gram[term][k] = row[k];
          gram[k][term] = row[k];
        }
        if (doubtful) {
          replaced.add(term);
        }
      }
    }

    /** Writes a column's cross-products with the chosen ones and itself, and gives the terms'. */
    private double[] measure(SimpleMatrix column, double[] row) {
      SimpleMatrix values = new CombinedColumns(own.z(), own.basis(), true).times(column);
      SimpleMatrix weighted = Matrices.scaleRows(weights, values);
      SimpleMatrix withTerms = own.transposeTimes(weighted);
      Arrays.setAll(row, k -> dot(chosen.getColumn(k), withTerms));
      row[row.length - 1] = dot(values, weighted);
      return entries(withTerms);
    }

    /** What the rounding of the file's numbers and of the shares may put in a row of a column. */
    private double noise(SimpleMatrix column) {
      return IntStream.range(0, terms.count())
          .mapToDouble(
              k ->
                  Math.abs(column.get(k))
                      * (10 * x.errorBound() + 1e-15 * Math.abs(terms.centre(x, k))))
          .sum();
    }
  }
}
