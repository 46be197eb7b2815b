package phasor.family;

import org.jspecify.annotations.Nullable;

/** Proportional hazards, whose label is a time: R's {@code coxph}, with Efron's ties. */
public final class CoxFamily implements RegressionFamily {
  @Override
  public String name() {
    return "cox";
  }

  @Override
  public String ratioName() {
    return "hazard ratio";
  }

  @Override
  public @Nullable String labelRequirement(double label) {
    return label >= 0 ? null : "a time of 0 or more";
  }

  @Override
  public boolean hasIntercept() {
    return false;
  }

  /** The rows are one stratum. The sums of several strata add up. */
  @Override
  public ScoreLikelihood likelihood(Response response) {
    RiskSets sets = new RiskSets(response);
    return scores -> new EfronDerivatives(sets, scores);
  }
}
