package phasor.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import phasor.family.RegressionFamily;
import phasor.study.plan.AnalysisType;
import phasor.study.plan.StudyPlan;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;

/** What an owner's own rows must meet. They are checked before anything is sent. */
public final class CohortRules {
  /** Squares of values between these, summed over any file, keep their digits on the grid. */
  private static final double LARGEST = 1e15;

  private static final double SMALLEST = 1e-12;

  /** Offsets are logarithms. Rows further apart than this differ in weight by over 4e8 times. */
  private static final int WIDEST_OFFSETS = 20;

  private static final int LARGEST_OFFSET = 30;

  private CohortRules() {}

  /**
   * Every rule that the rows break, in words for the owner's user alone.
   *
   * @param wellRead false if the file had other faults. Too few rows may then only follow from
   *     those.
   */
  public static List<String> breaches(StudyPlan plan, Cohort cohort, boolean wellRead) {
    if (cohort.rows() < plan.minCell()) {
      // An owner with no rows would leave two, and each of those would learn the other's sums.
      String few = "Only %d rows are complete in all of the plan's columns, and an owner needs %d.";
      return wellRead ? List.of(few.formatted(cohort.rows(), plan.minCell())) : List.of();
    }
    List<String> breaches = new ArrayList<>();
    for (Column column : plan.columns()) {
      if (!column.isCategory() && cohort.has(column)) {
        checkNumbers(column.name(), cohort.values(column), plan.minCell(), breaches);
      }
    }
    for (Analysis analysis : plan.analyses()) {
      if (analysis.type().isRegression() && analysis.columns().stream().allMatch(cohort::has)) {
        checkLabels(analysis, cohort, breaches);
        checkOffsets(analysis, cohort, breaches);
      }
    }
    return breaches;
  }

  /** Risks that only the user can judge, since skewed columns such as costs are common. */
  public static List<String> cautions(StudyPlan plan, Cohort cohort) {
    List<String> cautions = new ArrayList<>();
    for (Column column : plan.columns()) {
      double[] values = cohort.values(column);
      double sum = 0;
      for (double value : values) {
        sum += value;
      }
      double squares = 0;
      double largest = 0;
      for (double value : values) {
        double square = (value - sum / values.length) * (value - sum / values.length);
        squares += square;
        largest = Math.max(largest, square);
      }
      if (!column.isCategory() && largest > 0.8 * squares) {
        cautions.add(
            ("One row makes up most of the variance of your column \"%s\". If the other owners"
                    + " have nothing like it, the totals show much of that row.")
                .formatted(column.name()));
      }
    }
    return cautions;
  }

  private static void checkNumbers(String name, double[] values, int minCell, List<String> found) {
    // With more than minCell different values, at least minCell rows differ from any one of them.
    Map<Double, Integer> counts = new HashMap<>();
    for (int i = 0; i < values.length && counts.size() <= minCell; i++) {
      counts.merge(values[i], 1, Integer::sum);
    }
    int differing = values.length - counts.values().stream().reduce(0, Math::max);
    if (counts.size() == 2) {
      found.add(
          "The column \"%s\" has two values, so the plan must list them as levels."
              .formatted(name));
    } else if (counts.size() <= minCell && differing > 0 && differing < minCell) {
      found.add(
          ("In the column \"%s\" fewer than %d rows differ from the most common value, and the"
                  + " totals could give those rows away. The plan must leave it out.")
              .formatted(name, minCell));
    }
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    if (largest > LARGEST || (largest > 0 && largest < SMALLEST)) {
      found.add(
          "The largest value of the column \"%s\" must be from 1e-12 to 1e15 in size. Change its unit."
              .formatted(name));
    }
  }

  private static void checkLabels(Analysis analysis, Cohort cohort, List<String> found) {
    Column label = Objects.requireNonNull(analysis.label());
    RegressionFamily family = RegressionAnalysis.family(analysis);
    for (double value : cohort.values(label)) {
      String requirement = family.labelRequirement(value);
      if (requirement != null) {
        found.add(
            "As the label of \"%s\", every value of the column \"%s\" must be %s."
                .formatted(analysis.name(), label.name(), requirement));
        return;
      }
    }
  }

  /** A plan that takes age for an offset would make the totals those of the oldest patient. */
  private static void checkOffsets(Analysis analysis, Cohort cohort, List<String> found) {
    Column exposure = analysis.exposure();
    if (exposure != null && Arrays.stream(cohort.values(exposure)).anyMatch(value -> value <= 0)) {
      found.add(
          "As the exposure of \"%s\", every value of the column \"%s\" must be above 0."
              .formatted(analysis.name(), exposure.name()));
      return;
    }
    double[] offsets = cohort.offsets(analysis);
    if (offsets != null && analysis.type() != AnalysisType.LINEAR_REGRESSION) {
      DoubleSummaryStatistics range = Arrays.stream(offsets).summaryStatistics();
      if (range.getMax() - range.getMin() > WIDEST_OFFSETS
          || Math.max(range.getMax(), -range.getMin()) > LARGEST_OFFSET) {
        found.add(
            ("The offsets of \"%s\" are logarithms, and must lie within ±%d and within %d of each"
                    + " other. These would let a few rows make up the totals.")
                .formatted(analysis.name(), LARGEST_OFFSET, WIDEST_OFFSETS));
      }
    }
  }
}
