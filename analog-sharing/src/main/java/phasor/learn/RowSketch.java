package phasor.learn;

import java.util.Arrays;
import java.util.Random;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.simple.SimpleMatrix;

/**
 * Each row's position along a few random orthonormal directions. It stands in for distances from
 * single rows, which k-means++ needs and no product on shares gives. With as many directions as
 * columns they are exact.
 */
final class RowSketch {
  private static final int MOST_DIRECTIONS = 32;
  private static final int FEWEST_DIRECTIONS = 4;
  private static final int MOST_ENTRIES = 4_000_000;

  private final SimpleMatrix directions;
  private final double[] positions;
  private final int rows;
  private final int width;

  /** Below this, a squared distance is the arithmetic's error. */
  private final double noise;

  /** One round. */
  RowSketch(ClusterSpace space, long seed) {
    rows = space.rows();
    width = width(rows, space.columns());
    directions = new SimpleMatrix(space.columns(), width);
    var basis = RandomMatrices_DDRM.span(space.columns(), width, new Random(seed));
    for (int d = 0; d < width; d++) {
      directions.setColumn(d, 0, basis[d].data);
    }
    positions = Matrices.entries(space.times(directions));
    noise = width * Math.pow(8 * space.errorInTimes(directions), 2);
  }

  /** How many directions a table of this shape gets. */
  static int width(int rows, int columns) {
    int affordable = Math.max(FEWEST_DIRECTIONS, MOST_ENTRIES / rows);
    return Math.min(columns, Math.min(MOST_DIRECTIONS, affordable));
  }

  /**
   * Picks rows by greedy k-means++, and gives each row the number of the nearest. Some numbers are
   * unused if the rows have too few different values.
   */
  int[] seedClusters(int clusters, Random random) {
    int[] clusterOfRow = new int[rows];
    double[] nearest = distancesFrom(random.nextInt(rows));
    int trials = 2 + (int) Math.log(clusters);
    for (int k = 1; k < clusters; k++) {
      double total = Arrays.stream(nearest).sum();
      double[] best = nearest;
      double least = total;
      for (int trial = 0; trial < trials && total > 0; trial++) {
        double[] candidate = distancesFrom(draw(nearest, total * random.nextDouble()));
        double potential = 0;
        for (int i = 0; i < rows; i++) {
          potential += Math.min(candidate[i], nearest[i]);
        }
        if (potential < least) {
          least = potential;
          best = candidate;
        }
      }
      for (int i = 0; i < rows; i++) {
        if (best[i] < nearest[i]) {
          nearest[i] = best[i];
          clusterOfRow[i] = k;
        }
      }
    }
    return clusterOfRow;
  }

  /** Each row's squared distance from the centre of its cluster. */
  double[] distancesFrom(SimpleMatrix centers, int[] clusterOfRow) {
    double[] sketched = Matrices.entries(centers.transpose().mult(directions));
    double[] distances = new double[rows];
    Arrays.setAll(distances, i -> distance(i, sketched, clusterOfRow[i]));
    return distances;
  }

  private double[] distancesFrom(int row) {
    double[] distances = new double[rows];
    Arrays.setAll(distances, i -> distance(i, positions, row));
    return distances;
  }

  private double distance(int row, double[] points, int point) {
    double sum = 0;
    for (int d = 0; d < width; d++) {
      double gap = positions[row * width + d] - points[point * width + d];
      sum += gap * gap;
    }
    return sum > noise ? sum : 0;
  }

  /** The row at which the running sum of the weights passes a mark. */
  private static int draw(double[] weights, double mark) {
    int row = 0;
    for (double sum = weights[0]; sum <= mark && row < weights.length - 1; ) {
      sum += weights[++row];
    }
    return row;
  }
}
