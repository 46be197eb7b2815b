package phasor.family;

import org.jspecify.annotations.Nullable;

/**
 * Cox's partial likelihood at some scores, in O(rows).
 *
 * <p>Of d tied events, the k-th (from 0) sees the risk set less the part f = k/d of all d, and has
 * their mean weight. Each group's risks are relative to the largest score in its risk set, so that
 * no sum overflows or vanishes however far apart the scores are.
 */
final class EfronDerivatives implements ScoreDerivatives {
  private final RiskSets sets;

  /** By place: weight·exp(score), in the units of its group. */
  private final double[] risks;

  /** By place: the number of events that the model expects of the row, times its weight. */
  private final double[] expected;

  /** By group: what turns the previous group's units into this one's. */
  private final double[] carries;

  /** For each group five sums over its events: 1/S, f/S, 1/S², f/S² and f²/S² of their risk S. */
  private final double[] hazards;

  private double deviance;
  private double eventWeight;

  EfronDerivatives(RiskSets sets, double[] scores) {
    this.sets = sets;
    risks = new double[sets.rows.length];
    expected = new double[risks.length];
    carries = new double[sets.groups()];
    hazards = new double[5 * sets.groups()];
    sumRisks(scores);
    double cumulative = 0;
    for (int g = sets.groups() - 1; g >= 0; g--) {
      cumulative += hazards[5 * g];
      int censored = sets.starts[g] + sets.events[g];
      for (int at = sets.starts[g]; at < sets.starts[g + 1]; at++) {
        expected[at] = risks[at] * (at < censored ? cumulative - hazards[5 * g + 1] : cumulative);
      }
      cumulative *= carries[g];
    }
  }

  private void sumRisks(double[] scores) {
    double top = Double.NEGATIVE_INFINITY;
    double atRisk = 0;
    for (int g = 0; g < sets.groups(); g++) {
      double previousTop = top;
      for (int at = sets.starts[g]; at < sets.starts[g + 1]; at++) {
        risks[at] = scores[sets.rows[at]] + sets.response.offset(sets.rows[at]);
        top = Math.max(top, risks[at]);
      }
      carries[g] = top == previousTop ? 1 : StrictMath.exp(previousTop - top);
      atRisk *= carries[g];
      double tiedRisk = 0;
      double tiedWeight = 0;
      for (int at = sets.starts[g]; at < sets.starts[g + 1]; at++) {
        double weight = sets.response.weight(sets.rows[at]);
        double score = risks[at] - top;
        risks[at] = weight * StrictMath.exp(score);
        atRisk += risks[at];
        if (at < sets.starts[g] + sets.events[g]) {
          tiedRisk += risks[at];
          tiedWeight += weight;
          deviance -= 2 * weight * score;
        }
      }
      addEvents(g, atRisk, tiedRisk, tiedWeight);
    }
  }

  private void addEvents(int group, double atRisk, double tiedRisk, double tiedWeight) {
    int count = sets.events[group];
    double weight = tiedWeight / count;
    eventWeight += tiedWeight;
    for (int k = 0; k < count; k++) {
      double part = (double) k / count;
      double risk = atRisk - part * tiedRisk;
      double hazard = weight / risk;
      deviance += 2 * weight * StrictMath.log(risk);
      hazards[5 * group] += hazard;
      hazards[5 * group + 1] += hazard * part;
      hazards[5 * group + 2] += hazard / risk;
      hazards[5 * group + 3] += hazard / risk * part;
      hazards[5 * group + 4] += hazard / risk * part * part;
    }
  }

  @Override
  public double deviance() {
    return deviance;
  }

  @Override
  public double pearson() {
    return 0;
  }

  @Override
  public double curvature() {
    return eventWeight;
  }

  @Override
  public double[] slopes() {
    double[] slopes = new double[sets.response.rows()];
    for (int at = 0; at < expected.length; at++) {
      int row = sets.rows[at];
      slopes[row] = expected[at] - (sets.response.hasEvent(row) ? sets.response.weight(row) : 0);
    }
    return slopes;
  }

  @Override
  public double @Nullable [] diagonal() {
    return null;
  }

  @Override
  public double[] informationTimes(double[] vector) {
    double[] sorted = new double[risks.length];
    for (int at = 0; at < sorted.length; at++) {
      // A constant changes nothing, and taking one out makes a constant vector's product exactly 0.
      sorted[at] = vector[sets.rows[at]] - vector[sets.rows[0]];
    }
    double[] atRisk = new double[sets.groups()];
    double[] tied = new double[sets.groups()];
    double sum = 0;
    for (int g = 0; g < atRisk.length; g++) {
      sum *= carries[g];
      for (int at = sets.starts[g]; at < sets.starts[g + 1]; at++) {
        sum += risks[at] * sorted[at];
        tied[g] += at < sets.starts[g] + sets.events[g] ? risks[at] * sorted[at] : 0;
      }
      atRisk[g] = sum;
    }
    double[] product = new double[vector.length];
    double cumulative = 0;
    for (int g = atRisk.length - 1; g >= 0; g--) {
      cumulative += hazards[5 * g + 2] * atRisk[g] - hazards[5 * g + 3] * tied[g];
      double ofEvent = cumulative - hazards[5 * g + 3] * atRisk[g] + hazards[5 * g + 4] * tied[g];
      int censored = sets.starts[g] + sets.events[g];
      for (int at = sets.starts[g]; at < sets.starts[g + 1]; at++) {
        double mean = at < censored ? ofEvent : cumulative;
        product[sets.rows[at]] = expected[at] * sorted[at] - risks[at] * mean;
      }
      cumulative *= carries[g];
    }
    return product;
  }
}
