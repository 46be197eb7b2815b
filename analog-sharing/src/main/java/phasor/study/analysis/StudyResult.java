package phasor.study.analysis;

import java.util.Map;

/**
 * What a study found.
 *
 * @param rows the complete rows of all owners
 * @param analyses by name, in the plan's order
 */
public record StudyResult(long rows, int rounds, Map<String, AnalysisResult> analyses) {
  @Override
  public String toString() {
    return "StudyResult";
  }
}
