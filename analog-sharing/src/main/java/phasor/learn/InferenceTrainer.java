package phasor.learn;

import static phasor.learn.Matrices.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import phasor.family.RegressionFamily;
import phasor.family.Response;
import phasor.inference.InferenceTable;
import phasor.inference.Likelihood;
import phasor.inference.NewtonSolver;
import phasor.inference.NewtonSolver.Outcome;
import phasor.inference.OrderedCholesky;
import phasor.inference.PlainLikelihood;
import phasor.inference.TermBasis;
import phasor.plan.Plan;
import phasor.plan.Refusal;
import phasor.plan.Workload;
import phasor.share.Operation;

/**
 * Fits a regression on a shared table with no penalty, and gives its table of inference.
 *
 * <p>It finds the aliased terms from the Gram matrix, runs L-BFGS on columns made orthonormal by
 * the same matrix, and hands that answer to Newton's method, which then needs one Hessian or two.
 */
public final class InferenceTrainer {
  /** Enough to recognise separation, where each step gains only a factor e. */
  private static final int MOST_HESSIANS = 25;

  private final Labels labels;
  private final RegressionFamily family;
  private final Response response;
  private final TrainingOptions options;
  private final TableTerms terms;
  private final int columns;

  /**
   * @throws Refusal if these labels have no such table
   */
  public InferenceTrainer(Labels labels, List<FeatureName> features, TrainingOptions options) {
    if (!(labels.family().definition() instanceof RegressionFamily single)) {
      throw new Refusal(
          "inference needs two classes, and the label has %d.".formatted(labels.classes().size())
              + " Keep two with classes=, or leave inference out.");
    }
    labels.requireTrainable(0);
    this.labels = labels;
    this.family = single;
    this.response = (options.balanced() ? labels.balanced() : labels).response();
    this.options = options;
    this.columns = features.size();
    // A constant that the likelihood ignores still decides which terms are aliased.
    terms = new TableTerms(features, options.intercept() || !family.hasIntercept());
    if (terms() == 0) {
      throw new Refusal("No term is left to estimate: every category has only one level.");
    }
  }

  /** How many lines the table has. */
  public int terms() {
    return terms.count() - (family.hasIntercept() ? 0 : 1);
  }

  /** Whether the parties would be asked for XᵀDX, if enough of them can carry degree 3. */
  public boolean wantsDegreeThree() {
    return !family.isSurvival() && !needsOnlyGram();
  }

  private boolean needsOnlyGram() {
    return family.hasConstantInformation()
        && IntStream.range(0, response.rows())
            .allMatch(i -> response.weight(i) == response.weight(0));
  }

  /** The most that {@link #fit} asks of the table. Any Hessian may come to be taken by products. */
  public Workload workload(boolean degreeThree) {
    Set<Operation> operations =
        EnumSet.of(Operation.TIMES, Operation.TRANSPOSE_TIMES, Operation.GRAM);
    if (degreeThree) {
      operations.add(Operation.WEIGHTED_GRAM);
    }
    long hessians = family.hasConstantInformation() ? 1 : MOST_HESSIANS + 1;
    long steps = MOST_HESSIANS + 2 + (family.isLeastSquares() ? 0 : 2L * options.iterations());
    long products = steps + terms.count() + hessians * (terms.count() + 2);
    return new Workload(Set.copyOf(operations), products * (labels.rows() + 2L * columns));
  }

  /** What one Hessian costs. */
  public Plan.Hessian cost(boolean degreeThree) {
    int rows = labels.rows();
    if (needsOnlyGram()) {
      return new Plan.Hessian("gram", terms(), 2, rows, false);
    }
    if (degreeThree) {
      return new Plan.Hessian("weighted-gram", terms(), 2, 2L * rows, false);
    }
    int batches = (terms() - 1) / SharedInformation.columnsAtOnce(rows) + 1;
    return new Plan.Hessian(
        "products", terms(), 2 * batches, terms() * ((long) rows + columns), true);
  }

  /**
   * @param beforeColumns runs once, if the master comes to see the values of a column
   */
  public InferenceResult fit(
      Features table, boolean degreeThree, TrainingListener listener, Runnable beforeColumns) {
    Features x = table.withRoundingAsConstant();
    SharedInformation source = new SharedInformation(x.scaled(), degreeThree, beforeColumns);
    double[] weights = family.informativeWeights(response);
    double total = Arrays.stream(weights).sum();
    IndependentColumns all = IndependentColumns.of(x, terms, weights, source);
    IndependentColumns design = family.hasIntercept() ? all : all.withoutFirst();
    double[][] spread = new SimpleMatrix(design.gram()).divide(total).toArray2();
    Labels fitted = new Labels(labels.family(), response, labels.classes());
    Objective objective = new Objective(fitted, Fold.NONE, 0, new double[terms()]);

    List<Double> history = new ArrayList<>();
    double[] start = approach(design, spread, objective, x.errorBound(), history, listener);
    double precision = Math.max(1e-10, 100 * x.errorBound());
    NewtonSolver solver =
        NewtonSolver.near(family, response.observations(), start, MOST_HESSIANS, spread, precision);
    Likelihood likelihood = new SharedLikelihood(family, response, design, source);
    while (solver.outcome() == Outcome.RUNNING) {
      listener.progress(1 - 0.5 / (solver.evaluations() + 1));
      solver.accept(likelihood.at(solver.weights()));
    }

    SimpleMatrix estimates = new SimpleMatrix(solver.weights());
    SimpleMatrix scores = design.columns().times(estimates);
    history.add(objective.at(estimates, scores).value());
    listener.step(history.size(), history.get(history.size() - 1));
    TermBasis basis = basis(x, design);
    LinearModel model = terms.model(labels.family(), basis.estimates(solver.weights()));
    InferenceTable summary = table(solver, basis);
    double[] effects = entries(shown(design.inTerms().mult(estimates)));
    return new InferenceResult(
        model,
        summary,
        solver.outcome() == Outcome.CONVERGED,
        history.stream().mapToDouble(Double::doubleValue).toArray(),
        Metrics.of(model, scores, labels),
        InferenceWarnings.about(
            summary, solver.outcome(), family, effects, source.fellBack(), options.balanced()));
  }

  /** Weights so near the optimum that Newton's first step is too small to change the Hessian. */
  private double[] approach(
      IndependentColumns design,
      double[][] spread,
      Objective objective,
      double errorBound,
      List<Double> history,
      TrainingListener listener) {
    double[] start = new double[terms()];
    start[0] = hasIntercept() ? objective.labels().baseline()[0] : 0;
    if (family.isLeastSquares()) {
      return start;
    }
    OrderedCholesky factor = new OrderedCholesky(spread, j -> 0);
    SimpleMatrix whitening = SimpleMatrix.identity(terms());
    for (int k = 0; k < terms(); k++) {
      whitening.setColumn(k, 0, factor.backward(entries(whitening.getColumn(k))));
    }
    // The first whitened column is still the constant.
    OptimizerState run =
        new OptimizerState(
            objective, new SimpleMatrix(start), SimpleMatrix.filled(labels.rows(), 1, start[0]));
    double curvature = objective.labels().curvature();
    double millionthOfAnError =
        1e-6 * Math.sqrt(curvature / response.totalWeight(i -> true) / terms());
    double wanted = Math.min(millionthOfAnError, curvature * options.gradientTolerance());
    double tolerance = Math.max(wanted, 10 * errorBound * curvature);
    Preconditioner preconditioner = Preconditioner.diagonal(objective);
    new Lbfgs(
            design.columns().combined(whitening, false),
            any -> preconditioner,
            options.iterations(),
            tolerance)
        .minimize(
            List.of(run),
            (fraction, resumable) -> {
              history.add(run.point.value());
              listener.step(history.size(), run.point.value());
              listener.progress(fraction / 2);
            });
    return entries(whitening.mult(run.weights));
  }

  private boolean hasIntercept() {
    return options.intercept() && family.hasIntercept();
  }

  private TermBasis basis(Features x, IndependentColumns design) {
    List<String> names =
        IntStream.range(terms.count() - terms(), terms.count()).mapToObj(terms::name).toList();
    double[][] rows = shown(terms.inFileUnits(x).mult(design.inTerms())).toArray2();
    return new TermBasis(names, hasIntercept(), rows);
  }

  /** The rows of the terms that the table shows. */
  private SimpleMatrix shown(SimpleMatrix byTerm) {
    return byTerm.rows(terms.count() - terms(), terms.count());
  }

  private InferenceTable table(NewtonSolver solver, TermBasis basis) {
    InferenceTable table = InferenceTable.of(solver, basis, nullDeviance());
    Double deviance = table.deviance();
    return deviance == null || solver.outcome() != Outcome.CONVERGED
        ? table
        : table.withAic(family.aic(response, deviance) + 2 * solver.rank());
  }

  /** That of the model with no features, which takes no round. */
  private double nullDeviance() {
    if (!hasIntercept()) {
      return family.likelihood(response).at(new double[response.rows()]).deviance();
    }
    return new NewtonSolver(
            family,
            response.observations(),
            family.baseline(response, 1),
            100,
            Double.POSITIVE_INFINITY)
        .solve(new PlainLikelihood(family, response, new double[0][], new double[0]))
        .deviance();
  }
}
