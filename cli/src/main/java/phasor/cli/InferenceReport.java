package phasor.cli;

import static java.util.stream.Collectors.joining;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import phasor.client.Inference;
import phasor.client.Inference.Term;

/** A table of inference, laid out as R's {@code summary} does it, or as CSV. */
final class InferenceReport {
  private static final String NONE = "NA";

  /** Below this a double no longer holds a p-value. */
  private static final double LEAST_P = 1e-300;

  private InferenceReport() {}

  static void print(Terminal terminal, Inference table) {
    String test = table.distribution();
    String ratio = table.ratio();
    TextTable lines =
        new TextTable(
            "lrrrrlrrr",
            "",
            "estimate",
            "std. error",
            test + " value",
            "Pr(>|" + test + "|)",
            "",
            ratio == null ? "" : ratio,
            "2.5%",
            "97.5%");
    for (Term term : table.terms()) {
      boolean ratios = ratio != null;
      lines.row(
          term.name(),
          figure(term.estimate()),
          figure(term.standardError()),
          figure(term.statistic()),
          probability(term.pValue()),
          stars(term.pValue()),
          ratios ? figure(exp(term.estimate())) : "",
          figure(ratios ? exp(term.lower()) : term.lower()),
          figure(ratios ? exp(term.upper()) : term.upper()));
    }
    terminal.table(lines);
    terminal.line("");
    terminal.paragraph(
        "The 95% intervals are Wald's, for the " + (ratio == null ? "estimate." : ratio + "."));
    terminal.paragraph("*** p < 0.001, ** p < 0.01, * p < 0.05, . p < 0.1");
    terminal.line("");
    terminal.table(summary(table));
  }

  private static TextTable summary(Inference table) {
    TextTable lines = new TextTable("ll").row("Observations", Text.count(table.observations()));
    String degrees = " on " + Text.count(table.residualDegrees(), "degree") + " of freedom";
    Double dispersion = table.dispersion();
    if (table.r2() != null && dispersion != null) {
      lines.row("Residual standard error", figure(Math.sqrt(dispersion)) + degrees);
      lines.row("R²", figure(table.r2()) + ", adjusted " + figure(table.adjustedR2()));
    } else {
      lines.row("Residual deviance", precise(table.deviance()) + degrees);
      lines.row("Null deviance", precise(table.nullDeviance()));
      if (table.distribution().equals("t")) {
        lines.row("Dispersion", figure(dispersion));
      }
    }
    if (table.aic() != null) {
      lines.row("AIC", precise(table.aic()));
    }
    Inference.Test test = table.test();
    if (test != null) {
      String freedom = test.name().equals("F") ? " and " + Text.count(table.residualDegrees()) : "";
      lines.row(
          Character.toUpperCase(test.name().charAt(0)) + test.name().substring(1) + " test",
          "%s on %d%s df, p %s%s"
              .formatted(
                  figure(test.statistic()),
                  test.degrees(),
                  freedom,
                  test.pValue() < LEAST_P ? "" : "= ",
                  probability(test.pValue())));
    }
    return lines;
  }

  /** The terms at full precision, under the names that the JSON gives them. */
  static String csv(Inference table) {
    String ratio = table.ratio();
    StringBuilder csv =
        new StringBuilder("name,estimate,standardError,statistic,pValue,lower,upper");
    csv.append(ratio == null ? "\n" : ",ratio,ratioLower,ratioUpper\n");
    for (Term term : table.terms()) {
      List<String> cells = new ArrayList<>(List.of(PredictionCsv.cell(term.name())));
      cells.add(
          cells(
              term.estimate(),
              term.standardError(),
              term.statistic(),
              term.pValue(),
              term.lower(),
              term.upper()));
      if (ratio != null) {
        cells.add(cells(exp(term.estimate()), exp(term.lower()), exp(term.upper())));
      }
      csv.append(String.join(",", cells)).append('\n');
    }
    return csv.toString();
  }

  private static String cells(@Nullable Double... values) {
    return Stream.of(values)
        .map(value -> value == null ? "" : value.isInfinite() ? "Inf" : value.toString())
        .collect(joining(","));
  }

  private static @Nullable Double exp(@Nullable Double value) {
    return value == null ? null : Math.exp(value);
  }

  /** Four digits, with the zeros at their end, which a published table keeps. */
  private static String figure(@Nullable Double value) {
    if (value == null || value.isInfinite()) {
      return value == null ? NONE : "Inf";
    }
    boolean plain = Math.abs(value) >= 1e-4 && Math.abs(value) < 1e3;
    return plain ? String.format(Locale.ROOT, "%.4g", value) : Text.number(value);
  }

  /** Deviances are compared by their differences, so a large one keeps two decimals. */
  private static String precise(@Nullable Double value) {
    return value != null && Math.abs(value) >= 100 && Math.abs(value) < 1e12
        ? String.format(Locale.ROOT, "%.2f", value)
        : figure(value);
  }

  private static String probability(@Nullable Double p) {
    if (p == null) {
      return NONE;
    }
    if (p < LEAST_P) {
      return "< 1e-300";
    }
    return p < 1e-3
        ? Text.scientific(p, 3, RoundingMode.HALF_EVEN)
        : String.format(Locale.ROOT, "%.4f", p);
  }

  private static String stars(@Nullable Double p) {
    if (p == null || p >= 0.1) {
      return "";
    }
    return p < 0.001 ? "***" : p < 0.01 ? "**" : p < 0.05 ? "*" : ".";
  }
}
