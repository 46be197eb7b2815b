package phasor.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Watches a table's columns of numbers for those that look like ids. */
final class IdColumns {
  private static final int LEAST_ROWS = 20;
  private static final Pattern NAME =
      Pattern.compile("(?i:(.*[^\\p{L}])?(uu|gu)?id|id[^\\p{L}].*)|.*\\p{Ll}I[Dd]", Pattern.DOTALL);

  private final double[] last;
  private final boolean[] whole;
  private final boolean[] rising;
  private long rows;

  IdColumns(int columns) {
    last = new double[columns];
    whole = new boolean[columns];
    rising = new boolean[columns];
    Arrays.fill(last, Double.NEGATIVE_INFINITY);
    Arrays.fill(whole, true);
    Arrays.fill(rising, true);
  }

  /** Whether the name is such as id, patient_id or customerID. */
  static boolean isIdName(String name) {
    return NAME.matcher(name).matches();
  }

  void add(double[] row) {
    rows++;
    for (int k = 0; k < row.length; k++) {
      whole[k] &= row[k] == Math.rint(row[k]);
      rising[k] &= row[k] > last[k];
      last[k] = row[k];
    }
  }

  /** The positions among these columns of those that look like ids, given the final features. */
  List<Integer> find(List<String> names, List<Feature> features, List<ColumnStatistics> measured) {
    List<Integer> found = new ArrayList<>();
    for (int j = 0, k = 0; j < features.size(); j++) {
      k += names.get(k).equals(features.get(j).column()) ? 0 : 1;
      if (features.get(j).level() == null && whole[k] && isId(names.get(k), k, measured.get(j))) {
        found.add(k);
      }
    }
    return found;
  }

  private boolean isId(String name, int k, ColumnStatistics column) {
    double span = column.max() - column.min();
    // The numbers from 1 to n, in any order, have this deviation.
    double ofARun = Math.sqrt(((double) rows * rows - 1) / 12);
    boolean run = span + 1 == rows && Math.abs(column.deviation() / ofARun - 1) < 1e-9;
    return (isIdName(name) && span > 1) || (rows >= LEAST_ROWS && (run || rising[k]));
  }
}
