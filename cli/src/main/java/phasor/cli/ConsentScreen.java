package phasor.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.owner.OwnerDirectory.JoinedStudy;
import phasor.owner.Participation.ConsentRequest;
import phasor.study.plan.AnalysisType;
import phasor.study.plan.StudyLimits;
import phasor.study.plan.StudyPlan;
import phasor.study.plan.StudyPlan.Analysis;
import phasor.study.plan.StudyPlan.Column;

/**
 * Says in plain words what an owner is about to agree to. The plan's author chose every name, so
 * each is in quotes, is never shortened, and comes after the fingerprint on its line.
 */
record ConsentScreen(Terminal screen, ConsentRequest request) {
  void print() {
    StudyPlan plan = request.plan();
    screen.heading("You are invited to the study " + quoted(plan.name()));
    screen.line("  Its id is " + plan.id());
    members(plan);
    screen.heading("What will be computed, over all owners' rows together");
    screen.paragraph(
        "- The number of rows, each number's sum and each level's count, for the columns "
            + plan.columns().stream().map(ConsentScreen::described).collect(joining(", "))
            + ".");
    plan.analyses().forEach(a -> screen.paragraph("- " + quoted(a.name()) + ": " + described(a)));
    rows();
    screen.heading("Who learns what");
    List.of(
            "No row leaves this machine. Only sums over your rows do, in at most %d rounds, each split into random-looking shares that are encrypted for the parties."
                .formatted(StudyLimits.MOST_ROUNDS),
            "The master's operator and every owner learn the results, and each round's totals over"
                + " all owners: counts, means, cross-products, and each fit's gradient and Hessian."
                + " Totals are exact, and can show small groups, such as the rows that have two"
                + " levels at once.",
            "Nobody learns your own sums, unless all the other owners pool theirs, or two parties"
                + " work with the master. No party learns anything of them alone.",
            "The study stops if a level has from 1 to %d rows in all. You can leave at any time, which ends it. Totals that are known by then stay known."
                .formatted(plan.minCell() - 1))
        .forEach(point -> screen.paragraph("- " + point));
    manyFits(plan);
    earlierStudies();
    screen.heading("Before you agree");
    screen.paragraph(
        "Compare the study's id with each of the other owners, and each party's fingerprint with"
            + " that party. Ask them yourself, not through the master's operator: a master that"
            + " made up the other owners, or two of the parties, could read your sums.");
  }

  private void members(StudyPlan plan) {
    screen.heading("The owners, who hold the rows");
    for (int i = 0; i < plan.owners().size(); i++) {
      StudyPlan.Owner owner = plan.owners().get(i);
      String you = i == request.owner() ? "you  " : "     ";
      screen.line("  " + owner.key().fingerprint() + "  " + you + quoted(owner.name()));
    }
    screen.heading("The parties, who add up the shares");
    for (StudyPlan.Party party : plan.parties()) {
      screen.line("  " + party.key().fingerprint() + "       " + quoted(party.name()));
    }
  }

  private void rows() {
    screen.heading("Your rows");
    long incomplete = request.rows().incomplete();
    screen.paragraph(
        "%s of %s take part.%s They must stay as they are until the study ends."
            .formatted(
                Text.count(request.rows().cohort().rows(), "row"),
                request.file(),
                incomplete == 0
                    ? ""
                    : " Left out for a missing value: " + Text.count(incomplete) + "."));
    request.rows().warnings().forEach(screen::warn);
  }

  /** Each such fit adds equations for a level's rows, and minCell is meant for about one fit. */
  private void manyFits(StudyPlan plan) {
    long fits =
        plan.analyses().stream()
            .map(Analysis::type)
            .filter(type -> type.isRegression() && type != AnalysisType.LINEAR_REGRESSION)
            .count();
    if (fits * StudyLimits.LEAST_MIN_CELL > plan.minCell()) {
      screen.paragraph(
          ("- The plan has %d fits that take several rounds each. Together they may give away the"
                  + " rows of a level that has fewer than about %d. If a level can be that rare,"
                  + " ask for that minCell.")
              .formatted(fits, fits * StudyLimits.LEAST_MIN_CELL));
    }
  }

  private void earlierStudies() {
    if (!request.earlier().isEmpty()) {
      screen.heading("Studies that this key has joined before");
      for (JoinedStudy study : request.earlier()) {
        String id = study.plan().id().hex().substring(0, 12);
        screen.line(
            "  %s  %s…  %s".formatted(Text.time(study.time()), id, quoted(study.plan().name())));
      }
      screen.paragraph(
          "Two studies over nearly the same rows show the rows in which they differ. One more"
              + " column with a few gaps is enough for that.");
    }
  }

  private static String described(Column column) {
    String levels = column.levels().stream().map(ConsentScreen::quoted).collect(joining(" or "));
    return quoted(column.name()) + (column.isCategory() ? " (" + levels + ")" : "");
  }

  private static String described(Analysis analysis) {
    String kind =
        switch (analysis.type()) {
          case SUMMARY -> "the mean and deviation, or the counts,";
          case COVARIANCE -> "the covariances";
          case CORRELATION -> "the correlations";
          case PCA -> "the covariances and principal components";
          case LINEAR_REGRESSION -> "a linear regression";
          case LOGISTIC_REGRESSION -> "a logistic regression";
          case POISSON_REGRESSION -> "a Poisson regression";
          case GAMMA_REGRESSION -> "a gamma regression";
          case COX_REGRESSION -> "a Cox regression, stratified by owner,";
        };
    Column label = analysis.label();
    return kind
        + (label == null ? " of " : " of " + quoted(label.name()) + " on ")
        + analysis.features().stream().map(column -> quoted(column.name())).collect(joining(", "))
        + role("event", analysis.event())
        + role("offset", analysis.offset())
        + role("exposure", analysis.exposure())
        + ".";
  }

  private static String role(String role, @Nullable Column column) {
    return column == null ? "" : ", with the " + role + " " + quoted(column.name());
  }

  /** A name can neither close its own quotes nor push text onto a line of its own. */
  private static String quoted(String name) {
    return '"' + name.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\p{Zs}+", " ") + '"';
  }
}
