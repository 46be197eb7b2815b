package phasor.study.analysis;

import java.util.ArrayList;
import java.util.List;
import phasor.study.plan.AnalysisType;
import phasor.study.plan.StudyPlan;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;

/** The rules that stop a study after round 1, before later totals could rest on a few rows. */
final class CensusRules {
  private static final int ROWS_PER_PARAMETER = 3;

  private CensusRules() {}

  /**
   * Each rule that these sums break. The text names columns, so it is for an owner's user alone.
   *
   * @param whose such as "all owners"
   */
  static List<String> breaches(StudyPlan plan, Census census, String whose) {
    List<String> breaches = new ArrayList<>();
    for (Term term : Term.of(plan.columns())) {
      if (term.column().isCategory()
          && census.count(term) != 0
          && census.count(term) < plan.minCell()) {
        breaches.add(
            ("The level \"%s\" of the column \"%s\" has fewer than %d rows among %s. Merge it with"
                    + " another, in a new plan.")
                .formatted(term.level(), term.column().name(), plan.minCell(), whose));
      }
    }
    for (Analysis analysis : plan.analyses()) {
      Column event = analysis.event();
      long observed = event == null ? census.rows() : census.count(new Term(event, 1));
      int needed = ROWS_PER_PARAMETER * parameters(analysis);
      if (observed < needed) {
        breaches.add(
            "The analysis \"%s\" needs at least %d %s among %s. Use fewer features, in a new plan."
                .formatted(analysis.name(), needed, event == null ? "rows" : "events", whose));
      }
      if (Census.weighsRows(analysis) && !(census.effectiveRows(analysis) >= plan.minCell())) {
        breaches.add(
            ("The offset or exposure of \"%s\" puts nearly all weight on fewer than %d rows among"
                    + " %s. Leave it or those rows out, in a new plan.")
                .formatted(analysis.name(), plan.minCell(), whose));
      }
    }
    return breaches;
  }

  private static int parameters(Analysis analysis) {
    if (analysis.type() == AnalysisType.SUMMARY) {
      return 1;
    }
    int references = (int) analysis.features().stream().filter(Column::isCategory).count();
    return analysis.terms() - references + (analysis.event() == null ? 1 : 0);
  }
}
