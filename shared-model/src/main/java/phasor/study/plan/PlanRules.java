package phasor.study.plan;

import static phasor.study.plan.InvalidPlanException.Kind.TOO_LARGE;
import static phasor.study.plan.InvalidPlanException.Kind.UNACCEPTABLE;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;
import phasor.study.plan.StudyPlan.Owner;
import phasor.study.plan.StudyPlan.Party;

/** What a plan must meet to be safe and computable. Owners and nodes each apply these rules. */
final class PlanRules {
  private PlanRules() {}

  static void check(StudyPlan plan) {
    checkMembers(plan);
    require(
        plan.minCell() >= StudyLimits.LEAST_MIN_CELL,
        "minCell must be at least %d, or a fit could give away the rows of a rare level.",
        StudyLimits.LEAST_MIN_CELL);
    requireDistinct("column", plan.columns().stream().map(column -> fold(column.name())));
    for (Column column : plan.columns()) {
      require(
          column.levels().size() != 1, "The column \"%s\" needs a second level.", column.name());
      requireDistinct("level", column.levels().stream());
    }
    requireDistinct("analysis", plan.analyses().stream().map(Analysis::name));
    plan.analyses().forEach(PlanRules::checkAnalysis);
    int most =
        Math.min(StudyLimits.MOST_SUMS, StudyLimits.MOST_SUMS_OF_ALL_OWNERS / plan.owners().size());
    if (plan.mostSums() > most) {
      throw new InvalidPlanException(
          TOO_LARGE,
          ("The analyses need up to %d sums in a round, and %d owners may send %d each. Use fewer"
                  + " analyses, features or levels.")
              .formatted(plan.mostSums(), plan.owners().size(), most));
    }
  }

  private static void checkMembers(StudyPlan plan) {
    require(
        plan.owners().size() >= StudyLimits.LEAST_OWNERS,
        "A study needs at least %d owners: of two, each would learn the other's sums.",
        StudyLimits.LEAST_OWNERS);
    int parties = plan.parties().size();
    require(
        parties >= StudyLimits.LEAST_PARTIES && parties <= StudyLimits.MOST_PARTIES,
        "A study needs 3 or 4 parties, and this plan has %d.",
        parties);
    requireDistinct("owner", plan.owners().stream().map(owner -> fold(owner.name())));
    requireDistinct("party", plan.parties().stream().map(party -> fold(party.name())));
    Set<Object> keys = new HashSet<>();
    String twice = "The key of \"%s\" is in the plan twice. Each owner and party needs its own.";
    for (Owner owner : plan.owners()) {
      require(keys.add(owner.key()), twice, owner.name());
    }
    for (Party party : plan.parties()) {
      require(keys.add(party.key().verifyingKey()), twice, party.name());
      require(keys.add(party.key().sealingKeyHex()), twice, party.name());
    }
  }

  private static void checkAnalysis(Analysis analysis) {
    String name = analysis.name();
    if (analysis.terms() > StudyLimits.MOST_TERMS) {
      throw new InvalidPlanException(
          TOO_LARGE,
          "The analysis \"%s\" has %d terms, counting each level, and the limit is %d."
              .formatted(name, analysis.terms(), StudyLimits.MOST_TERMS));
    }
    require(
        Set.copyOf(analysis.columns()).size() == analysis.columns().size(),
        "The analysis \"%s\" names a column twice. Give each column one role.",
        name);
    Column label = analysis.label();
    switch (analysis.type()) {
      case LOGISTIC_REGRESSION -> requireTwoLevels(label, "label", name);
      case GAMMA_REGRESSION, COX_REGRESSION -> requireNumber(label, "label", name);
      default ->
          require(
              label == null || label.levels().size() <= 2,
              "The label of \"%s\" must be a number, or have two levels that count as 0 and 1.",
              name);
    }
    requireTwoLevels(analysis.event(), "event", name);
    requireNumber(analysis.offset(), "offset", name);
    requireNumber(analysis.exposure(), "exposure", name);
    Integer components = analysis.components();
    require(
        components == null || (components >= 1 && components <= analysis.terms()),
        "The components of \"%s\" must be from 1 to %d.",
        name,
        analysis.terms());
  }

  private static void requireTwoLevels(@Nullable Column column, String role, String analysis) {
    require(
        column == null || column.levels().size() == 2,
        "The %s of \"%s\" must be a column with two levels, of which the second means yes.",
        role,
        analysis);
  }

  private static void requireNumber(@Nullable Column column, String role, String analysis) {
    require(
        column == null || !column.isCategory(),
        "The %s of \"%s\" must be a column of numbers, without levels.",
        role,
        analysis);
  }

  private static void requireDistinct(String kind, Stream<String> names) {
    Set<String> seen = new HashSet<>();
    names.forEach(
        name -> require(seen.add(name), "The %s \"%s\" is listed twice. Rename one.", kind, name));
  }

  /** Names that differ only in this way would be taken for each other, in a file or on a screen. */
  private static String fold(String name) {
    return Normalizer.normalize(name.strip(), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  static void require(boolean condition, String message, Object... arguments) {
    if (!condition) {
      throw unacceptable(message, arguments);
    }
  }

  static InvalidPlanException unacceptable(String message, Object... arguments) {
    return new InvalidPlanException(UNACCEPTABLE, message.formatted(arguments));
  }
}
