package phasor.study.analysis;

/** One analysis of a study, from round 2 until it has its result. */
sealed interface RunningAnalysis permits SummaryAnalysis, MomentsAnalysis, RegressionAnalysis {
  boolean ended();

  /** How many sums it asks of each owner in this round. */
  int count();

  /** The numbers that this round's sums depend on, besides the rows. */
  double[] question();

  /** One owner's answer, in which NaN withholds a sum. */
  double[] sums(Cohort cohort);

  /** Takes the totals of this round's sums, and says whether the study can go on with them. */
  boolean accept(double[] totals);

  AnalysisResult result();
}
