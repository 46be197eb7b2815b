package phasor.study.analysis;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import phasor.study.envelope.RoundHeader;
import phasor.study.key.Sha256;
import phasor.study.plan.StudyPlan;
import phasor.study.plan.StudyPlan.Analysis;

/**
 * A study from round to round. While it is {@code RUNNING}, each owner sends its {@link #sums}, and
 * everybody then {@link #accept}s the totals. Nothing else moves it, so nobody chooses a question,
 * and giving a new instance the same totals resumes it.
 *
 * <p>From round 2 on the first sum is 0. An owner that must stop withholds it with all the others,
 * so that the master learns that somebody stopped, and not who.
 */
public final class StudyRounds {
  /** How a study stands. */
  public enum State {
    RUNNING,
    FINISHED,
    STOPPED
  }

  private final StudyPlan plan;
  private final List<RunningAnalysis> analyses = new ArrayList<>();
  private State state = State.RUNNING;
  private int round = 1;
  private Sha256 history;
  private @Nullable Census census;

  public StudyRounds(StudyPlan plan) {
    this.plan = plan;
    history = plan.id();
  }

  public State state() {
    return state;
  }

  /** The open round. Its question's hash covers all earlier totals, so two histories never meet. */
  public RoundHeader header() {
    double[] asked = open().stream().flatMapToDouble(a -> Arrays.stream(a.question())).toArray();
    int count =
        round == 1
            ? Census.count(plan)
            : 1 + open().stream().mapToInt(RunningAnalysis::count).sum();
    return new RoundHeader(plan.id(), round, Sha256.of(history.bytes(), bytes(asked)), count);
  }

  /** One owner's answer to the open round, in which NaN withholds a sum. */
  public double[] sums(Cohort cohort) {
    double[] sums = plainSums(cohort);
    // Only now, so that an owner that stops takes as long as it would have.
    if (round == 2 && !breaches(cohort).isEmpty()) {
      Arrays.fill(sums, Double.NaN);
    }
    return sums;
  }

  /** The sums with none withheld, which are not for sending. */
  double[] plainSums(Cohort cohort) {
    if (round == 1) {
      return Census.sums(plan, cohort);
    }
    DoubleStream answers = open().stream().flatMapToDouble(a -> Arrays.stream(a.sums(cohort)));
    return DoubleStream.concat(DoubleStream.of(0), answers).toArray();
  }

  /** Takes the open round's totals, and opens the next round or ends the study. */
  public void accept(double[] totals) {
    if (state != State.RUNNING || totals.length != header().count()) {
      throw new IllegalStateException("These are not the totals of an open round.");
    }
    history = Sha256.of(header().question().bytes(), bytes(totals));
    if (!(round == 1 ? begin(totals) : advance(totals))) {
      state = State.STOPPED;
    } else if (round > 1 && open().isEmpty()) {
      state = State.FINISHED;
    } else {
      round++;
    }
  }

  /** The rules that round 1's totals break, for this owner's user alone: they name columns. */
  public List<String> breaches(Cohort cohort) {
    if (census == null) {
      return List.of();
    }
    List<String> ofAll = CensusRules.breaches(plan, census, "all owners");
    return ofAll.isEmpty()
        ? CensusRules.breaches(plan, census.less(Census.sums(plan, cohort)), "the other owners")
        : ofAll;
  }

  public StudyResult result() {
    if (state != State.FINISHED || census == null) {
      throw new IllegalStateException("The study has no result.");
    }
    Map<String, AnalysisResult> results = new LinkedHashMap<>();
    for (int i = 0; i < analyses.size(); i++) {
      results.put(plan.analyses().get(i).name(), analyses.get(i).result());
    }
    return new StudyResult(census.rows(), round, results);
  }

  private boolean begin(double[] totals) {
    Census all = new Census(plan, totals);
    if (!all.isComplete()) {
      return false;
    }
    census = all;
    for (Analysis analysis : plan.analyses()) {
      analyses.add(
          switch (analysis.type()) {
            case SUMMARY -> new SummaryAnalysis(analysis, all);
            case COVARIANCE, CORRELATION, PCA -> new MomentsAnalysis(analysis, all);
            default -> new RegressionAnalysis(analysis, all);
          });
    }
    return CensusRules.breaches(plan, all, "all owners").isEmpty();
  }

  private boolean advance(double[] totals) {
    boolean sound = totals[0] == 0;
    int from = 1;
    for (RunningAnalysis analysis : open()) {
      int to = from + analysis.count();
      sound = sound && analysis.accept(Arrays.copyOfRange(totals, from, to));
      from = to;
    }
    return sound;
  }

  private List<RunningAnalysis> open() {
    return analyses.stream().filter(analysis -> !analysis.ended()).toList();
  }

  /** Every NaN becomes the same bits, which processors would not agree on. */
  private static byte[] bytes(double[] values) {
    ByteBuffer out = ByteBuffer.allocate(Long.BYTES * values.length);
    Arrays.stream(values).mapToLong(Double::doubleToLongBits).forEach(out::putLong);
    return out.array();
  }
}
