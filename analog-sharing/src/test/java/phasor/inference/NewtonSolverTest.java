package phasor.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static phasor.inference.Clinics.FEATURES;
import static phasor.inference.Clinics.assertMatchesR;
import static phasor.inference.Clinics.column;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import phasor.family.CoxFamily;
import phasor.family.GammaFamily;
import phasor.family.GlmFamily;
import phasor.family.InterceptSums;
import phasor.family.LinearFamily;
import phasor.family.LogisticFamily;
import phasor.family.PoissonFamily;
import phasor.family.RegressionFamily;
import phasor.family.Response;
import phasor.inference.NewtonSolver.Outcome;

class NewtonSolverTest {
  private static final double[] READMITTED = column("readmitted=yes");

  private record Fitted(NewtonSolver solver, InferenceTable table) {}

  private static Fitted fit(
      RegressionFamily family, Response response, List<String> names, double[]... columns) {
    double[] centres =
        Arrays.stream(columns).mapToDouble(c -> Arrays.stream(c).average().orElseThrow()).toArray();
    TermBasis basis = TermBasis.centred(names, centres, family.hasIntercept());
    double[] start = new double[basis.names().size()];
    if (family instanceof GlmFamily glm) {
      start[0] = InterceptSums.of(glm, response).intercept(glm);
    }
    Likelihood plain = new PlainLikelihood(family, response, columns, centres);
    NewtonSolver solver =
        new NewtonSolver(family, response.observations(), start, 29, 30)
            .solve(w -> LikelihoodSums.fromArray(plain.at(w).toArray(), w.length));
    return new Fitted(solver, InferenceTable.of(solver, basis, solver.firstDeviance()));
  }

  private static InferenceTable table(RegressionFamily family, Response response) {
    Fitted fitted = fit(family, response, FEATURES, Clinics.columns(FEATURES));
    assertThat(fitted.solver().outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(fitted.solver().evaluations()).isLessThan(9);
    return fitted.table();
  }

  @Test
  void everyFamilyGivesTheTableOfR() {
    double[] logYears = Arrays.stream(column("years")).map(Math::log).toArray();
    assertMatchesR(table(new LogisticFamily(), Response.of(READMITTED)), "logistic", 1e-5);
    assertMatchesR(
        table(new LogisticFamily(), new Response(READMITTED, column("weight"), null, null)),
        "weighted",
        1e-5);
    assertMatchesR(table(new LinearFamily(), Response.of(column("pressure"))), "linear", 1e-9);
    assertMatchesR(table(new GammaFamily(), Response.of(column("cost"))), "gamma", 1e-5);
    assertMatchesR(
        table(new PoissonFamily(), new Response(column("visits"), null, logYears, null)),
        "poisson",
        1e-5);
    assertMatchesR(
        table(new CoxFamily(), new Response(column("months"), null, null, column("died"))),
        "cox",
        1e-5);
  }

  @Test
  void theLaterOfTwoAliasedTermsHasNoFiguresAndChangesNothing() {
    double[] age = column("age");
    double[] months = Arrays.stream(age).map(years -> 12 * years + 0.1).toArray();
    double[] constant = Arrays.stream(age).map(years -> 0.3).toArray();
    Response response = new Response(column("months"), null, null, column("died"));
    for (RegressionFamily family : List.of(new CoxFamily(), new PoissonFamily())) {
      List<InferenceTerm> alone = fit(family, response, List.of("age"), age).table().terms();
      List<InferenceTerm> terms =
          fit(family, response, List.of("age", "m", "c"), age, months, constant).table().terms();
      assertThat(terms.subList(0, alone.size())).isEqualTo(alone);
      assertThat(terms.subList(alone.size(), terms.size()))
          .extracting(InferenceTerm::estimate)
          .containsExactly(null, null);
    }
  }

  @Test
  void separatedClassesGiveNoStandardErrors() {
    double[] age = column("age");
    double[] old = Arrays.stream(age).map(years -> years > 60 ? 1 : 0).toArray();
    double[] rare =
        IntStream.range(0, age.length).mapToDouble(i -> i < 40 ? READMITTED[i] : 0).toArray();
    for (Fitted fitted :
        List.of(
            fit(new LogisticFamily(), Response.of(old), List.of("age"), age),
            fit(
                new LogisticFamily(),
                Response.of(READMITTED),
                List.of("age", "rare"),
                age,
                rare))) {
      assertThat(fitted.solver().outcome()).isEqualTo(Outcome.SEPARATED);
      assertThat(fitted.table().terms()).allMatch(term -> term.standardError() == null);
    }
  }

  @Test
  void aStepThatOvershootsIsHalved() {
    double[] rare = IntStream.range(0, 1000).mapToDouble(i -> i < 10 ? 1 : 0).toArray();
    double[] counts = Arrays.stream(rare).map(x -> x == 1 ? 5000 : 1).toArray();
    Fitted fitted = fit(new PoissonFamily(), Response.of(counts), List.of("rare"), rare);
    assertThat(fitted.solver().outcome()).isEqualTo(Outcome.CONVERGED);
    assertThat(fitted.table().terms().get(1).estimate()).isCloseTo(Math.log(5000), within(1e-9));
  }
}
