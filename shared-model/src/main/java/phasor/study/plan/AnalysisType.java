package phasor.study.plan;

import java.util.Locale;
import java.util.Set;

/** What a study can compute, and the fields that each takes besides its features. */
public enum AnalysisType {
  SUMMARY,
  COVARIANCE,
  CORRELATION,
  PCA("components"),
  LINEAR_REGRESSION("label", "offset"),
  LOGISTIC_REGRESSION("label", "offset"),
  POISSON_REGRESSION("label", "offset", "exposure"),
  GAMMA_REGRESSION("label", "offset", "exposure"),
  COX_REGRESSION("label", "offset", "event");

  private final Set<String> fields;

  AnalysisType(String... fields) {
    this.fields = Set.of(fields);
  }

  /** As a plan spells it. */
  public String text() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean isRegression() {
    return takes("label");
  }

  boolean takes(String field) {
    return fields.contains(field);
  }
}
