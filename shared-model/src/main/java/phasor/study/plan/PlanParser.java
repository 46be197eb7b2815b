package phasor.study.plan;

import static java.util.stream.Collectors.joining;
import static phasor.study.plan.InvalidPlanException.Kind.TOO_LARGE;
import static phasor.study.plan.PlanObject.malformed;
import static phasor.study.plan.PlanRules.require;
import static phasor.study.plan.PlanRules.unacceptable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import phasor.study.key.PartyKey;
import phasor.study.key.Sha256;
import phasor.study.key.VerifyingKey;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;
import phasor.study.plan.StudyPlan.Owner;
import phasor.study.plan.StudyPlan.Party;

/** Turns a plan's bytes into its parts. {@link PlanRules} then judges them. */
final class PlanParser {
  private static final String[] PLAN = {
    "version", "name", "nonce", "minCell", "owners", "parties", "columns", "analyses"
  };
  private static final String[] ANALYSIS = {
    "name", "type", "features", "label", "offset", "exposure", "event", "components"
  };

  private PlanParser() {}

  static StudyPlan parse(byte[] bytes) {
    if (bytes.length > StudyLimits.MOST_PLAN_BYTES) {
      throw new InvalidPlanException(
          TOO_LARGE, "A plan may have %d bytes.".formatted(StudyLimits.MOST_PLAN_BYTES));
    }
    PlanObject plan = PlanObject.root(bytes, PLAN);
    require(
        plan.integer("version") == StudyLimits.VERSION,
        "This release knows only version %d of the plan.",
        StudyLimits.VERSION);
    // The nonce is there only to change the id.
    plan.text("nonce");
    List<Column> columns = columns(plan);
    return new StudyPlan(
        Sha256.of(bytes),
        plan.text("name"),
        plan.integer("minCell"),
        plan.objects("owners", StudyLimits.MOST_OWNERS, "name", "key").stream()
            .map(owner -> new Owner(owner.text("name"), key(owner, VerifyingKey::new)))
            .toList(),
        plan.objects("parties", StudyLimits.MOST_OWNERS, "name", "key").stream()
            .map(party -> new Party(party.text("name"), key(party, PartyKey::new)))
            .toList(),
        columns,
        plan.objects("analyses", StudyLimits.MOST_ANALYSES, ANALYSIS).stream()
            .map(analysis -> analysis(analysis, columns))
            .toList());
  }

  private static <K> K key(PlanObject holder, Function<String, K> reader) {
    try {
      return reader.apply(holder.text("key"));
    } catch (IllegalArgumentException e) {
      throw malformed(
          "%s is no key: %s. `phasor study key` prints an owner's, and GET /nodes a party's."
              .formatted(holder.path("key"), e.getMessage()));
    }
  }

  private static List<Column> columns(PlanObject plan) {
    List<Column> columns = new ArrayList<>();
    for (PlanObject column : plan.objects("columns", StudyLimits.MOST_COLUMNS, "name", "levels")) {
      List<String> levels =
          column.has("levels") ? column.texts("levels", StudyLimits.MOST_LEVELS) : List.of();
      columns.add(new Column(columns.size(), column.text("name"), levels));
    }
    return List.copyOf(columns);
  }

  private static Analysis analysis(PlanObject analysis, List<Column> columns) {
    AnalysisType type = type(analysis);
    for (String field : List.of("label", "offset", "exposure", "event", "components")) {
      if (analysis.has(field) && !type.takes(field)) {
        throw malformed("%s does not go with %s.".formatted(analysis.path(field), type.text()));
      }
    }
    return new Analysis(
        analysis.text("name"),
        type,
        analysis.texts("features", StudyLimits.MOST_TERMS).stream()
            .map(name -> column(name, analysis.path("features"), columns))
            .toList(),
        role(analysis, "label", type.takes("label"), columns),
        role(analysis, "offset", false, columns),
        role(analysis, "exposure", false, columns),
        role(analysis, "event", type.takes("event"), columns),
        analysis.has("components") ? analysis.integer("components") : null);
  }

  private static AnalysisType type(PlanObject analysis) {
    for (AnalysisType type : AnalysisType.values()) {
      if (type.text().equals(analysis.text("type"))) {
        return type;
      }
    }
    String known =
        Arrays.stream(AnalysisType.values()).map(AnalysisType::text).collect(joining(", "));
    throw malformed("%s must be one of: %s.".formatted(analysis.path("type"), known));
  }

  private static @Nullable Column role(
      PlanObject analysis, String field, boolean needed, List<Column> columns) {
    return needed || analysis.has(field)
        ? column(analysis.text(field), analysis.path(field), columns)
        : null;
  }

  private static Column column(String name, String where, List<Column> columns) {
    return columns.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                unacceptable(
                    "%s names \"%s\", which is not in plan.columns. Add it.", where, name));
  }
}
