package phasor.study.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import phasor.study.analysis.AnalysisResult.ColumnSummary;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;

/** Means, deviations and counts. It asks for each centred number's sum and sum of squares. */
final class SummaryAnalysis implements RunningAnalysis {
  private final Analysis analysis;
  private final Census census;
  private final List<Term> numbers;
  private double[] totals = {};
  private boolean ended;

  SummaryAnalysis(Analysis analysis, Census census) {
    this.analysis = analysis;
    this.census = census;
    numbers = Term.of(analysis.features().stream().filter(c -> !c.isCategory()).toList());
  }

  @Override
  public boolean ended() {
    return ended;
  }

  @Override
  public int count() {
    return 2 * numbers.size();
  }

  @Override
  public double[] question() {
    return census.means(numbers);
  }

  @Override
  public double[] sums(Cohort cohort) {
    double[] centres = cohort.centres(numbers, census);
    double[] sums = new double[count()];
    for (int j = 0; j < centres.length; j++) {
      double[] values = cohort.values(numbers.get(j));
      double centre = centres[j];
      sums[2 * j] = Arrays.stream(values).map(x -> x - centre).sum();
      sums[2 * j + 1] = Arrays.stream(values).map(x -> (x - centre) * (x - centre)).sum();
    }
    return sums;
  }

  @Override
  public boolean accept(double[] roundTotals) {
    totals = roundTotals;
    ended = true;
    return Arrays.stream(totals).allMatch(Double::isFinite);
  }

  @Override
  public AnalysisResult result() {
    List<ColumnSummary> columns = new ArrayList<>();
    for (Column column : analysis.features()) {
      columns.add(column.isCategory() ? counts(column) : moments(column));
    }
    return new AnalysisResult.Summary(columns);
  }

  private ColumnSummary counts(Column column) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (int k = 0; k < column.width(); k++) {
      counts.put(column.levels().get(k), census.count(new Term(column, k)));
    }
    return new ColumnSummary(column.name(), null, null, counts);
  }

  private ColumnSummary moments(Column column) {
    int j = numbers.indexOf(new Term(column, 0));
    double shift = totals[2 * j] / census.rows();
    double squares = Math.max(0, totals[2 * j + 1] - shift * totals[2 * j]);
    double deviation = Math.sqrt(squares / (census.rows() - 1));
    return new ColumnSummary(column.name(), question()[j] + shift, deviation, null);
  }
}
