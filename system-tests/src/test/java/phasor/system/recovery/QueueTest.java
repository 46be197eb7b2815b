package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import phasor.system.Api;
import phasor.system.proxy.Gate;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Recorder;
import phasor.system.proxy.Request;
import phasor.system.recovery.Plaintext.Task;

/** Load and cancellation. */
class QueueTest extends FaultTestBase {
  @Test
  void aFullQueueAnswers429AndLosesNothingThatItTook() {
    Task task = table.gram(table.upload(api));
    Gate gate = hold(0, Request::isEvaluation);
    List<String> jobs = new ArrayList<>(running(task));
    Stream.generate(() -> task.submit(api)).limit(MOST_QUEUED).forEach(jobs::add);

    Map<String, Object> body = new HashMap<>(task.fields());
    body.put("type", task.type());
    Api.Reply refused = api.post("/jobs", body);
    refused.problem(429);
    assertThat(refused.headers().firstValueAsLong("Retry-After").orElseThrow()).isPositive();
    gate.open();
    jobs.forEach(job -> task.check(api, job));
  }

  @Test
  void twoJobsThatStartTogetherShareANewDatasetOnce() {
    String dataset = table.upload(api);
    Gate gate = gate(0);
    Recorder seen = everywhere(new Recorder(gate.onlyFor(Request::isPut)));
    Task task = table.logistic(dataset, 5);
    List<String> jobs = running(task);
    gate.awaitHeld();
    gate.open();

    jobs.forEach(job -> task.check(api, job));
    awaitShares(sharing(dataset));
    assertThat(seen.requests(Request::isPut)).hasSize(4 * BLOCKS);
    assertThat(ledger(dataset).get("sharings").asInt()).isEqualTo(1);
  }

  @Test
  void aSmallJobIsNotStuckBehindLongOnes() {
    String dataset = table.upload(api);
    List<String> endless = running(table.logistic(dataset, 1).with("iterations", 100_000));
    table.gram(dataset).run(api);
    endless.forEach(job -> awaitJob(job, "running"));
    endless.forEach(this::cancel);
  }

  @Test
  void cancellingFreesTheWorkersAndTheDatasetThoughNoNodeAnswers() {
    String dataset = table.upload(api);
    Gate gate = hold(0, Request::isEvaluation);
    List<String> stuck = running(table.logistic(dataset, 1000));
    gate.awaitHeld();
    api.delete("/datasets/" + dataset).problem(409);

    stuck.forEach(this::cancel);
    stuck.forEach(job -> awaitJob(job, "cancelled"));
    assertThat(api.delete("/datasets/" + dataset).status()).isEqualTo(204);
    everywhere(Handler.FORWARD);
    table.gram(table.upload(api)).run(api);
  }

  /** One job on each worker. */
  private List<String> running(Task task) {
    List<String> jobs = Stream.generate(() -> task.submit(api)).limit(WORKERS).toList();
    jobs.forEach(job -> awaitJob(job, "running"));
    return jobs;
  }

  private void cancel(String job) {
    assertThat(api.post("/jobs/" + job + "/cancel", null).status()).isBetween(200, 204);
  }
}
