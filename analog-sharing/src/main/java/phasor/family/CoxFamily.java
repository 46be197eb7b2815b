package phasor.family;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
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
  public String summary() {
    return "Trains Cox's proportional hazards on times that may be censored.";
  }

  @Override
  public String labelKind() {
    return "a time to an event";
  }

  @Override
  public boolean isSurvival() {
    return true;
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

  @Override
  public double[] informativeWeights(Response response) {
    double first =
        IntStream.range(0, response.rows())
            .filter(i -> response.hasEvent(i) && response.weight(i) > 0)
            .mapToDouble(i -> response.labels()[i])
            .min()
            .orElse(0);
    return response.weightsOf(i -> response.labels()[i] >= first);
  }

  @Override
  public TrainingLoss loss(Response response, int outputs, IntPredicate rows) {
    ScoreLikelihood likelihood = likelihood(response.withWeights(response.weightsOf(rows)));
    return (scores, slopes) -> {
      ScoreDerivatives derivatives = likelihood.at(scores);
      System.arraycopy(derivatives.slopes(), 0, slopes, 0, response.rows());
      return derivatives.deviance() / 2;
    };
  }

  @Override
  public double[] baseline(Response response, int outputs) {
    return new double[1];
  }

  @Override
  public double curvature(Response response, int outputs) {
    return response.totalWeight(response::hasEvent) / response.totalWeight(row -> true);
  }

  @Override
  public @Nullable String lack(Response response, IntPredicate rows) {
    return response.totalWeight(rows.and(response::hasEvent)) > 0 ? null : "events";
  }
}
