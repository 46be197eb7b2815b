package phasor.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import phasor.client.Dataset;
import phasor.client.Job;
import phasor.client.JobRequest;
import phasor.client.PhasorClient;
import phasor.client.Sample;
import phasor.client.Training;
import phasor.cluster.ClusterSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = {
      "See it work: train on shares and in plaintext, and compare.",
      "It starts a cluster of its own, and leaves nothing behind."
    })
final class DemoCommand implements Runnable {
  private static final int VALUES_SHOWN = 5;

  private final Terminal terminal = Terminal.system();

  @Option(
      names = "--mnist",
      paramLabel = "DIR",
      description = "Run the paper's job, 3 against 7, on the four MNIST files in this folder.")
  private @Nullable Path mnist;

  @Option(
      names = "--study",
      description = "Let three simulated clinics fit one model, with none handing over a row.")
  private boolean study;

  @Override
  public void run() {
    if (study) {
      if (mnist != null) {
        throw CommandException.usage("--study has data of its own. Leave out --mnist.");
      }
      new StudyDemo(terminal).run();
      return;
    }
    DemoScenario scenario = mnist == null ? DemoScenario.breastCancer() : DemoScenario.mnist(mnist);
    ClusterSpec spec = ClusterSpec.temporary();
    try (MasterSession master =
        MasterSession.starting(mnist == null ? spec.brief() : spec, terminal)) {
      run(master, scenario);
    }
  }

  private void run(MasterSession master, DemoScenario scenario) {
    PhasorClient client = master.client();
    Dataset train = master.upload(scenario.train());
    Dataset test = master.upload(scenario.test());
    master.keepUploads();
    String profile = client.createProfile("demo", scenario.profile()).name();
    PlaintextBaseline twin = PlaintextBaseline.of(client, train, test);

    TextTable comparison =
        new TextTable(
            "lrrr", "", "accuracy on shares", "in plaintext", "largest weight difference");
    List<Job> jobs = new ArrayList<>();
    for (DemoScenario.Run run : scenario.runs()) {
      JobRequest request = run.request(train).testDataset(test.id()).profile(profile);
      Job job =
          master.follow(
              master.start(() -> client.submit(request)).id(),
              "Training on shares, " + run.protocol());
      PlaintextBaseline.Comparison result =
          twin.compare(run.options(train), client.result(job.id(), Training.class));
      comparison.row(
          run.protocol(),
          Text.percent(result.accuracy()),
          Text.percent(result.plainAccuracy()),
          Text.bound(result.difference()));
      jobs.add(job);
    }

    terminal.heading(scenario.title());
    terminal.paragraph(
        "Four node processes trained a logistic regression on %s without seeing one of them. Here it is on %s held-out rows, beside the same training in plaintext:"
            .formatted(Text.count(train.rows(), "row"), Text.count(test.rows())));
    terminal.line("");
    terminal.table(comparison);
    terminal.line("");
    terminal.paragraph("The difference is relative to the largest weight.");
    sample(train, client.sample(train.id(), 1));
    PrivacyReport.print(terminal, jobs.get(0).plan(), true);
    terminal.heading("Next");
    terminal.table(
        new TextTable("ll")
            .row("Train on your own file", "phasor train FILE --label COLUMN")
            .row("See several owners fit one model", "phasor demo --study")
            .row("Open the console and Swagger UI", "phasor up"));
  }

  private void sample(Dataset dataset, Sample sample) {
    TextTable table = new TextTable("lrr", "first row", "the data", sample.party() + "'s share");
    double[] values = sample.values()[0];
    // An image begins with a long run of zeros, which would show little.
    for (int column = 0, shown = 0; column < values.length && shown < VALUES_SHOWN; column++) {
      if (values[column] != 0) {
        String share =
            Text.complex(sample.shareReal()[0][column], sample.shareImaginary()[0][column]);
        table.row(dataset.columns().get(column).name(), Text.number(values[column]), share);
        shown++;
      }
    }
    terminal.heading("What a node holds");
    terminal.table(table);
  }
}
