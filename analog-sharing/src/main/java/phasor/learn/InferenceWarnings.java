package phasor.learn;

import static phasor.learn.Phrases.some;
import static phasor.learn.Phrases.when;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import phasor.family.RegressionFamily;
import phasor.inference.InferenceTable;
import phasor.inference.InferenceTerm;
import phasor.inference.NewtonSolver.Outcome;
import phasor.inference.TermBasis;

/** What a reader of a table of inference must know before trusting it. */
final class InferenceWarnings {
  private InferenceWarnings() {}

  /**
   * @param effects each term's estimate times about half the range of its column
   */
  static List<String> about(
      InferenceTable table,
      Outcome outcome,
      RegressionFamily family,
      double[] effects,
      boolean fellBack,
      boolean balanced) {
    List<String> aliased =
        table.terms().stream()
            .filter(term -> term.estimate() == null)
            .map(term -> Phrases.quoted(term.name()))
            .toList();
    return Stream.of(
            when(
                outcome == Outcome.SEPARATED,
                "%s, so no best estimate exists and the table has no standard errors. The estimates"
                    + " of %s grow without limit. Merge or leave out those levels or columns, or"
                    + " train with l2 and no inference.",
                family.classifies()
                    ? "The classes are separated, wholly or in part"
                    : "The likelihood has no maximum, as when a level has no events or counts",
                some(largest(table.terms(), effects))),
            when(
                outcome == Outcome.NOT_CONVERGED,
                "The fit did not converge, so the table has no standard errors. Raise iterations,"
                    + " or use a profile with a lower tolerance."),
            when(
                !aliased.isEmpty(),
                "These terms are constant or follow from earlier ones, within the profile's error"
                    + " bound, so they have no estimate: %s.",
                some(aliased)),
            exactFit(table, family),
            when(
                balanced,
                "classWeight counts some rows more than once, which the standard errors take as"
                    + " true counts. Leave it out for a table to publish."),
            when(
                fellBack,
                "The parties could not compute the Hessian at degree 3: one is down, or runs an"
                    + " older release. It was computed at degree 2 instead, to the same result."))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> exactFit(InferenceTable table, RegressionFamily family) {
    Double deviance = table.deviance();
    Double baseline = table.nullDeviance();
    boolean exact = deviance != null && baseline != null && deviance <= 1e-20 * baseline;
    return when(
        family.estimatesDispersion() && (exact || table.residualDegrees() < 1),
        "The model fits every row exactly, so nothing is left to estimate the dispersion from, and"
            + " the standard errors mean nothing. Check that no column gives the label away, and"
            + " that there are more rows than terms.");
  }

  private static List<String> largest(List<InferenceTerm> terms, double[] effects) {
    int first = terms.size() > 1 && terms.get(0).name().equals(TermBasis.INTERCEPT) ? 1 : 0;
    double top =
        IntStream.range(first, effects.length)
            .mapToDouble(j -> Math.abs(effects[j]))
            .max()
            .orElse(0);
    return IntStream.range(first, effects.length)
        .filter(j -> Math.abs(effects[j]) >= top / 2)
        .mapToObj(j -> Phrases.quoted(terms.get(j).name()))
        .toList();
  }
}
