package phasor.study.analysis;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import phasor.family.Response;
import phasor.study.key.Sha256;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;

/**
 * An owner's rows that are complete in all of the plan's columns. They serve every analysis, since
 * two cohorts could differ by one row.
 */
public final class Cohort {
  private static final int DIGEST_RUN = 4096;

  private final double[][] columns;
  private final int rows;
  private final Map<Term, double[]> indicators = new HashMap<>();

  /**
   * @param columns in the plan's order, with a level's index for a category. They are not copied.
   */
  public Cohort(double[][] columns) {
    this.columns = columns;
    rows = Arrays.stream(columns).mapToInt(column -> column.length).max().orElse(0);
  }

  public int rows() {
    return rows;
  }

  /** Changes with any value that a study would use, and with the order of the rows. */
  public Sha256 digest() {
    MessageDigest digest = Sha256.start();
    ByteBuffer run = ByteBuffer.allocate(DIGEST_RUN * Double.BYTES);
    for (double[] column : columns) {
      for (int from = 0; from < column.length; from += DIGEST_RUN) {
        int count = Math.min(DIGEST_RUN, column.length - from);
        run.asDoubleBuffer().put(column, from, count);
        digest.update(run.array(), 0, count * Double.BYTES);
      }
    }
    return Sha256.fromBytes(digest.digest());
  }

  /** False for a column that the file lacks, which has no rows. */
  boolean has(Column column) {
    return values(column).length == rows;
  }

  double[] values(Column column) {
    return columns[column.index()];
  }

  double[][] values(List<Term> terms) {
    return terms.stream().map(this::values).toArray(double[][]::new);
  }

  double[] values(Term term) {
    double[] values = values(term.column());
    if (!term.column().isCategory() || (term.column().width() == 2 && term.levelIndex() == 1)) {
      return values;
    }
    return indicators.computeIfAbsent(
        term, t -> Arrays.stream(values).map(level -> level == t.levelIndex() ? 1 : 0).toArray());
  }

  /**
   * What to subtract from each term: its mean over all owners. That mean is rounded, so a constant
   * column is centred on its own value, and comes out as exactly 0.
   */
  double[] centres(List<Term> terms, Census census) {
    double[] centres = census.means(terms);
    for (int j = 0; j < centres.length; j++) {
      double[] values = values(terms.get(j));
      if (Math.abs(values[0] - centres[j]) <= 16 * Math.ulp(centres[j])
          && Arrays.stream(values).allMatch(value -> value == values[0])) {
        centres[j] = values[0];
      }
    }
    return centres;
  }

  Response response(Analysis regression) {
    Column event = regression.event();
    return new Response(
        values(Objects.requireNonNull(regression.label())),
        null,
        offsets(regression),
        event == null ? null : values(event));
  }

  /** The offset plus the exposure's logarithm, or null if there is neither. */
  double @Nullable [] offsets(Analysis regression) {
    Column offset = regression.offset();
    Column exposure = regression.exposure();
    if (exposure == null) {
      return offset == null ? null : values(offset);
    }
    double[] offsets = new double[rows()];
    Arrays.setAll(
        offsets,
        i -> StrictMath.log(values(exposure)[i]) + (offset == null ? 0 : values(offset)[i]));
    return offsets;
  }

  @Override
  public String toString() {
    return "Cohort";
  }
}
