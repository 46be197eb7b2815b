package phasor.cli;

import java.math.RoundingMode;
import phasor.client.Leakage;
import phasor.client.Ledger;
import phasor.client.Plan;

/** Privacy in plain words. */
final class PrivacyReport {
  private PrivacyReport() {}

  static TextTable parameters(Plan plan) {
    TextTable table =
        new TextTable("ll")
            .row("Parties", plan.nodes() + ", of which " + plan.nodesNeeded() + " must answer")
            .row("Colluders", plan.colluders())
            .row(
                "Arithmetic",
                plan.arithmetic() + ", " + plan.shareBits() + " bits, degree " + plan.degree())
            .row(
                "Noise",
                Text.scientific(plan.noiseRatio(), 2, RoundingMode.DOWN)
                    + " times the data's range")
            .row("Error", "at most " + Text.bound(plan.errorBound()) + " in each operation");
    Plan.Hessian hessian = plan.hessian();
    if (hessian != null) {
      table.row(
          "Each Hessian",
          "%s in %d rounds, with %s to each party"
              .formatted(
                  Text.count(hessian.terms(), "term"),
                  hessian.rounds(),
                  Text.count(hessian.entries(), "number")));
      table.row(
          "",
          hessian.showsColumns()
              ? "the master sees each column in turn"
              : "the master gets back only the matrix");
    }
    return table;
  }

  static void print(Terminal terminal, Plan plan, boolean oneMachine) {
    int colluders = plan.colluders();
    terminal.heading("Privacy");
    terminal.paragraph(
        "Each of %d parties gets the data under its own noise. Asked which of two secrets is the true one, %s a coin toss by at most:"
            .formatted(
                plan.nodes(),
                colluders == 1 ? "a party beats" : "any " + colluders + " of them together beat"));
    terminal.table(leakage(plan.leakage(), plan.leakage().model()));
    terminal.paragraph("Any " + (colluders + 1) + " parties together can recover the data.");
    if (oneMachine) {
      terminal.paragraph(LocalClusterLauncher.ONE_MACHINE);
    }
  }

  static void print(Terminal terminal, Ledger ledger) {
    terminal.heading("Privacy ledger");
    if (ledger.sharings() == 0) {
      terminal.paragraph("This dataset has not been shared, so no party has learned anything.");
      return;
    }
    terminal.paragraph(
        "Shared %s and refreshed %s. With all that they have seen, the colluders beat a coin toss by at most:"
            .formatted(
                Text.count(ledger.sharings(), "time"), Text.count(ledger.refreshes(), "time")));
    terminal.table(leakage(ledger.leakage(), ledger.vectors()));
  }

  private static TextTable leakage(Leakage leakage, double vectors) {
    return new TextTable("lr")
        .row("  for one value", Text.bound(leakage.entry()))
        .row("  for one row", Text.bound(leakage.row()))
        .row("  for the whole table", Text.bound(leakage.dataset()))
        .row("  for the weights and residuals", Text.bound(vectors));
  }
}
