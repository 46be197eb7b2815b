package phasor.study.analysis;

import phasor.study.plan.StudyPlan;

/** A plan's analyses on rows that are all in one place: what a study is compared with. */
public final class PlaintextStudy {
  private PlaintextStudy() {}

  /**
   * Runs the study's own rounds, with these rows' sums as the totals.
   *
   * @throws IllegalStateException if the rows are too few for the plan
   */
  public static StudyResult run(StudyPlan plan, Cohort rows) {
    StudyRounds rounds = new StudyRounds(plan);
    while (rounds.state() == StudyRounds.State.RUNNING) {
      rounds.accept(rounds.plainSums(rows));
    }
    return rounds.result();
  }
}
