package phasor.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import phasor.client.Inference;
import phasor.client.Training;
import phasor.client.Training.Scores;

/** A trained model's metrics and strongest coefficients. */
final class ModelReport {
  private static final int SHOWN = 8;
  private static final int BAR = 16;

  private final Terminal terminal;
  private final Training result;

  ModelReport(Terminal terminal, Training result) {
    this.terminal = terminal;
    this.result = result;
  }

  void print(String title) {
    terminal.heading(title);
    Inference inference = result.inference();
    if (inference != null) {
      printWith(inference);
      return;
    }
    terminal.paragraph(
        "%s after %s, with λ = %s%s."
            .formatted(
                result.converged() ? "Converged" : "Stopped",
                Text.count(result.iterations(), "iteration"),
                Text.number(result.l2()),
                result.candidates().isEmpty() ? "" : ", chosen by cross-validation"));
    terminal.line("");
    metrics();
    coefficients();
  }

  private void printWith(Inference inference) {
    if (!result.converged()) {
      terminal.paragraph("The fit did not converge, so these estimates mean nothing.");
    } else if (result.classes().size() == 2) {
      terminal.paragraph(
          "The odds are those of "
              + result.classes().get(1)
              + " against "
              + result.classes().get(0)
              + ".");
    }
    terminal.line("");
    InferenceReport.print(terminal, inference);
    terminal.line("");
    metrics();
  }

  private void metrics() {
    TextTable table =
        new TextTable(
            "lrr", "", "training rows", result.metrics().test() == null ? "" : "test rows");
    metric(table, "Accuracy", Scores::accuracy, Text::percent);
    metric(table, "Log loss", Scores::logLoss, "%.4f"::formatted);
    metric(table, "AUC", Scores::auc, "%.4f"::formatted);
    metric(table, "RMSE", Scores::rmse, Text::number);
    metric(table, "R²", Scores::r2, "%.4f"::formatted);
    metric(table, "Concordance", Scores::concordance, "%.4f"::formatted);
    terminal.table(table);
  }

  private void metric(
      TextTable table,
      String name,
      Function<Scores, @Nullable Double> score,
      DoubleFunction<String> format) {
    Scores test = result.metrics().test();
    Double trained = score.apply(result.metrics().train());
    Double tested = test == null ? null : score.apply(test);
    if (trained != null) {
      table.row(name, format.apply(trained), tested == null ? "" : format.apply(tested));
    }
  }

  private record Weight(String name, double coefficient, double standardized) {
    double strength() {
      return Math.abs(standardized);
    }
  }

  /** Ranked by the effect of one standard deviation, since the columns' units differ. */
  private void coefficients() {
    List<Weight> weights = new ArrayList<>();
    double[][] coefficients = result.coefficients();
    for (int k = 0; k < coefficients.length; k++) {
      for (int j = 0; j < coefficients[k].length; j++) {
        String name =
            result.features().get(j)
                + (coefficients.length > 1 ? " → " + result.classes().get(k) : "");
        weights.add(new Weight(name, coefficients[k][j], result.standardizedCoefficients()[k][j]));
      }
    }
    weights.sort(Comparator.comparingDouble(Weight::strength).reversed());

    long zeros = weights.stream().filter(weight -> weight.coefficient() == 0).count();
    TextTable table = new TextTable("lrrl", "", "per unit", "per deviation");
    double strongest = weights.get(0).strength();
    for (Weight weight : weights.subList(0, Math.min(SHOWN, weights.size()))) {
      int length = strongest == 0 ? 0 : (int) Math.round(BAR * (weight.strength() / strongest));
      table.row(
          weight.name(),
          Text.number(weight.coefficient()),
          Text.number(weight.standardized()),
          (weight.standardized() < 0 ? "░" : "█").repeat(length));
    }
    boolean binary = result.classes().size() == 2;
    terminal.heading(
        "Strongest coefficients"
            + (binary ? " (positive points to " + result.classes().get(1) + ")" : ""));
    terminal.table(table);
    if (zeros > 0) {
      terminal.paragraph("Exactly 0: %d of the %d coefficients.".formatted(zeros, weights.size()));
    }
  }
}
