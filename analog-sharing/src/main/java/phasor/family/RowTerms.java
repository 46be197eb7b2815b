package phasor.family;

/** One row's part in a likelihood, before its weight. One instance serves all rows in turn. */
public final class RowTerms {
  double deviance;
  double slope;
  double information;
  double pearson;

  RowTerms() {}
}
