package phasor.cli;

import phasor.client.Job;
import phasor.client.PhasorClient;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "jobs",
    description = "List jobs, newest first; or show, await, cancel or delete one.")
final class JobsCommand extends ClientCommand {
  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "List at most so many. Default: ${DEFAULT-VALUE}.")
  private int limit = 50;

  @Override
  public void run() {
    TextTable table = new TextTable("llll", "job", "type", "state", "created");
    list(
        "jobs",
        Job.class,
        limit,
        table,
        job -> table.row(job.id(), job.type(), state(job), Text.time(job.createdAt())));
  }

  private static String state(Job job) {
    return job.state().equals("running")
        ? "running, " + (int) (100 * job.progress()) + "%"
        : job.state();
  }

  @Command(name = "show", description = "Show a job's state and plan.")
  void showOne(@Parameters(paramLabel = "ID") String id) {
    connected(master -> show(master, path(id), () -> report(master, master.client().job(id))));
  }

  private void report(MasterSession master, Job job) {
    terminal.heading(job.type() + ": " + state(job));
    Job.Failure error = job.error();
    if (error != null) {
      terminal.paragraph(error.detail());
    }
    job.warnings().forEach(warning -> terminal.paragraph("Warning: " + warning));
    Job.Traffic traffic = job.traffic();
    terminal.table(
        PrivacyReport.parameters(job.plan())
            .row(
                "Traffic",
                "%s, %s MB to the nodes and %s MB back"
                    .formatted(
                        Text.count(traffic.rounds(), "round"),
                        Text.number(traffic.bytesSent() / 1e6),
                        Text.number(traffic.bytesReceived() / 1e6))));
    PrivacyReport.print(terminal, job.plan(), master.isOneMachine());
  }

  @Command(
      name = "result",
      description = "Wait for a job, and print its result as JSON. Ctrl-C leaves the job running.")
  void result(@Parameters(paramLabel = "ID") String id) {
    connected(
        master -> {
          master.follow(id, "Waiting for the job");
          terminal.json(master.client().get(path(id) + "/result"));
        });
  }

  @Command(name = "cancel", description = "Stop a job.")
  void cancel(@Parameters(paramLabel = "ID") String id) {
    connected(
        master -> {
          master.client().cancel(id);
          show(master, path(id), () -> terminal.note("Cancelled job " + id + "."));
        });
  }

  @Command(name = "delete", description = "Delete a job that has ended. Its model stays.")
  void deleteOne(@Parameters(paramLabel = "ID") String id) {
    delete("jobs", id);
  }

  private static String path(String id) {
    return PhasorClient.path("jobs", id);
  }

  /** A cluster that starts carries on its unfinished jobs, and {@code result} waits for one. */
  @Override
  boolean isLight() {
    return false;
  }
}
