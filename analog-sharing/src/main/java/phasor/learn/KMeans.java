package phasor.learn;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;
import phasor.plan.Workload;
import phasor.share.Operation;

/**
 * Lloyd's algorithm on a shared table, at two rounds a step. A·centres finds each row's nearest
 * centre, since ‖a − c‖² = ‖a‖² − 2·a·c + ‖c‖². Aᵀ·membership then gives each cluster's mean.
 */
public final class KMeans {
  /** Follows the steps. Either method may throw to stop them. */
  public interface Listener {
    /** The inertia at the start of a step, counted from 1. */
    default void step(int iteration, double inertia) {}

    /** Offers a state to resume from. The supplier is valid during this call only. */
    default void checkpoint(Supplier<State> state) {}
  }

  /**
   * The centres after some steps. It holds nothing of any single row.
   *
   * @param centers in the solver's coordinates, a column for each cluster
   */
  public record State(int iterations, double[][] centers) {
    @Override
    public String toString() {
      return "State";
    }
  }

  /**
   * @param inertia in the solver's coordinates
   */
  private record Assignment(int[] clusterOfRow, double inertia, double error) {}

  private final ClusterSpace space;
  private final KMeansOptions options;
  private final int clusters;
  private @Nullable RowSketch sketch;

  public KMeans(Features x, KMeansOptions options) {
    options.requireShape(x.rows(), x.columns());
    this.space = new ClusterSpace(x, options.standardize());
    this.options = options;
    this.clusters = options.clusters();
  }

  /** The most that {@link #fit} asks of a table of this shape. */
  public static Workload workload(KMeansOptions options, int rows, int columns) {
    long steps = (options.iterations() + 1L) * options.clusters() * ((long) rows + columns);
    long sketch = (long) columns * RowSketch.width(rows, columns);
    return Workload.of(steps + sketch, Operation.TIMES, Operation.TRANSPOSE_TIMES);
  }

  /**
   * @param from a state that an earlier attempt offered, or null to start
   */
  public Clustering fit(Listener listener, @Nullable State from) {
    SimpleMatrix centers = from == null ? start() : new SimpleMatrix(from.centers);
    int iteration = from == null ? 0 : from.iterations;
    double tolerance = options.centerTolerance() * space.totalVariance() / space.columns();
    Assignment assignment = assign(centers);
    boolean converged = false;
    while (!converged && iteration < options.iterations()) {
      listener.step(++iteration, space.squared(assignment.inertia));
      SimpleMatrix moved = means(withNoClusterEmpty(assignment.clusterOfRow, centers), centers);
      converged = Math.pow(moved.minus(centers).normF(), 2) <= tolerance;
      centers = moved;
      Assignment next = assign(centers);
      if (!converged
          && Arrays.equals(next.clusterOfRow, assignment.clusterOfRow)
          && !hasEmpty(next)) {
        // A further step would change nothing. It is counted, as scikit-learn counts it.
        converged = true;
        if (iteration < options.iterations()) {
          listener.step(++iteration, space.squared(next.inertia));
        }
      }
      assignment = next;
      if (!converged) {
        int done = iteration;
        listener.checkpoint(() -> new State(done, moved.toArray2()));
      }
    }
    return new Clustering(
        space.rowsOf(centers),
        sizes(assignment.clusterOfRow),
        space.squared(assignment.inertia),
        space.squared(assignment.error),
        space.squared(space.totalVariance() * space.rows()),
        iteration,
        converged,
        space.nearness(centers));
  }

  private SimpleMatrix start() {
    double[][] given = options.initialCenters();
    if (given != null) {
      return space.pointsOf(given);
    }
    // The means around the picked rows serve as well as those rows, which the master does not hold.
    int[] seeded = sketch().seedClusters(clusters, new Random(options.seed()));
    SimpleMatrix centers = means(seeded, new SimpleMatrix(space.columns(), clusters));
    int[] sizes = sizes(seeded);
    IntStream.range(0, clusters)
        .filter(k -> sizes[k] == 0)
        .forEach(k -> centers.setColumn(k, centers.getColumn(0)));
    return centers;
  }

  /** One round. Of centres that are equally near within the error, a row goes to the first. */
  private Assignment assign(SimpleMatrix centers) {
    double[] squares =
        Matrices.entries(
            Matrices.requireFinite(
                new SimpleMatrix(Matrices.columnSums(centers.elementMult(centers)))));
    double[] products = Matrices.entries(space.times(centers));
    double[] errors = new double[clusters];
    Arrays.setAll(errors, k -> 2 * space.errorInTimes(centers.getColumn(k)));
    int[] clusterOfRow = new int[space.rows()];
    double[] gaps = new double[space.rows()];
    double error = 0;
    for (int i = 0; i < clusterOfRow.length; i++) {
      int best = 0;
      gaps[i] = squares[0] - 2 * products[i * clusters];
      for (int k = 1; k < clusters; k++) {
        double gap = squares[k] - 2 * products[i * clusters + k];
        if (gap < gaps[i] - errors[k] - errors[best]) {
          best = k;
          gaps[i] = gap;
        }
      }
      clusterOfRow[i] = best;
      error += errors[best];
    }
    double inertia = space.totalVariance() * space.rows() + Arrays.stream(gaps).sum();
    return new Assignment(clusterOfRow, Math.max(0, inertia), error);
  }

  /** One round. A cluster with no rows keeps its centre. */
  private SimpleMatrix means(int[] clusterOfRow, SimpleMatrix before) {
    int[] sizes = sizes(clusterOfRow);
    return space
        .sums(clusterOfRow, clusters)
        .elementOp((int j, int k, double sum) -> sizes[k] == 0 ? before.get(j, k) : sum / sizes[k]);
  }

  /** As in scikit-learn, each empty cluster takes the row that is farthest from its centre. */
  private int[] withNoClusterEmpty(int[] clusterOfRow, SimpleMatrix centers) {
    int[] sizes = sizes(clusterOfRow);
    if (Arrays.stream(sizes).allMatch(size -> size > 0)) {
      return clusterOfRow;
    }
    int[] changed = clusterOfRow.clone();
    double[] distances = sketch().distancesFrom(centers, clusterOfRow);
    for (int k = 0; k < clusters; k++) {
      if (sizes[k] > 0) {
        continue;
      }
      int farthest = -1;
      for (int i = 0; i < distances.length; i++) {
        if (sizes[changed[i]] > 1 && distances[i] > (farthest < 0 ? 0 : distances[farthest])) {
          farthest = i;
        }
      }
      if (farthest >= 0) {
        sizes[changed[farthest]]--;
        changed[farthest] = k;
        sizes[k] = 1;
      }
    }
    return changed;
  }

  private boolean hasEmpty(Assignment assignment) {
    return Arrays.stream(sizes(assignment.clusterOfRow)).anyMatch(size -> size == 0);
  }

  private int[] sizes(int[] clusterOfRow) {
    int[] sizes = new int[clusters];
    Arrays.stream(clusterOfRow).forEach(k -> sizes[k]++);
    return sizes;
  }

  private RowSketch sketch() {
    if (sketch == null) {
      sketch = new RowSketch(space, options.seed());
    }
    return sketch;
  }
}
