package phasor.cli;

import java.util.function.UnaryOperator;
import phasor.client.Dataset;
import phasor.client.JobRequest;
import phasor.client.Plan;
import picocli.CommandLine.Command;

@Command(
    name = "plan",
    description = {
      "Say what training would cost in privacy and accuracy, without running it.",
      "FILE goes to the master and is deleted again. No node gets anything."
    },
    footer = {"Example:", "  phasor plan examples/wdbc.csv --label diagnosis --leakage 1e-20"})
final class PlanCommand extends AbstractTrainingCommand {
  @Override
  public void run() {
    check(false);
    connected(this::plan);
  }

  private void plan(MasterSession master) {
    String profile = privacy.resolve(master.client());
    Dataset dataset = dataset(master, UnaryOperator.identity());
    Regression regression = regression(dataset);
    JobRequest request = training.request(regression, dataset.id()).profile(profile);
    if (json) {
      terminal.json(master.client().post("/plans", request.fields()));
      return;
    }
    Plan plan = master.client().plan(request);
    terminal.heading(regression.title() + " of " + dataset.label());
    terminal.table(PrivacyReport.parameters(plan));
    PrivacyReport.print(terminal, plan, master.isOneMachine());
  }
}
