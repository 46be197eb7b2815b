package phasor.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import phasor.cluster.NodeProcess;
import phasor.system.CommandRun;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Recorder;
import phasor.system.proxy.Request;
import phasor.system.recovery.Plaintext.Task;
import tools.jackson.databind.JsonNode;

/** Parties that lie. */
class WrongAnswerTest extends FaultTestBase {
  @Test
  void everyJobTypeCatchesAWrongAnswerAndCarriesOnWithTheSpare() {
    String dataset = table.upload(api);
    List<Task> tasks =
        new ArrayList<>(table.onAnySharing(dataset, table.model(api, dataset, "default")));
    tasks.add(table.polynomial(dataset));
    tasks.forEach(task -> survives(task, 0, FaultyAnswers.WRONG_ENTRY));
  }

  @Test
  void oneFlippedBitIsCaughtInEitherRoundOfAnIteration() {
    String dataset = table.upload(api);
    survives(table.logistic(dataset, 10), 6, FaultyAnswers.FLIPPED_BIT);
    survives(table.logistic(dataset, 10), 7, FaultyAnswers.FLIPPED_BIT);
  }

  @Test
  void aReplayedAnswerIsCaught() {
    survives(table.logistic(table.upload(api), 10), 4, FaultyAnswers.replaying());
  }

  @Test
  void anAnswerOfTheWrongShapeIsCaught() {
    JsonNode job = survives(table.logistic(table.upload(api), 10), 4, FaultyAnswers.WRONG_SHAPE);
    assertThat(warnings(job)).contains("wrong shape");
  }

  @Test
  void anEndlessAnswerIsCutOff() {
    JsonNode job = survives(table.logistic(table.upload(api), 10), 4, FaultyAnswers.ENDLESS);
    assertThat(warnings(job)).contains("past its end");
  }

  @Test
  void inFloat64TheLiarAloneIsBlamed() {
    String weak = api.profile(Map.of("noiseRatio", 3, "tolerance", 1e-8, "arithmetic", "float64"));
    String dataset = table.upload(api);
    survives(table.logistic(dataset, 5).with("profile", weak), 4, FaultyAnswers.WRONG_ENTRY);
    survives(table.gram(dataset).with("profile", weak), 0, FaultyAnswers.WRONG_ENTRY);
    survives(table.polynomial(dataset).with("profile", weak), 0, FaultyAnswers.WRONG_ENTRY);
  }

  @Test
  void withNoSpareTheJobFailsNamingThePartyWhichRejoinsOnceItIsReleased() {
    String dataset = table.upload(api);
    NodeProcess spoilt = cluster.node(2);
    use(spoilt, FaultyAnswers.SPOILT_BLOCK.onlyFor(Request::isPut));
    String job = table.oneRound(dataset, 5).submit(api);
    awaitState(spoilt, "quarantined");
    Recorder seen = use(spoilt, new Recorder());
    table.gram(dataset).run(api);
    assertThat(failure(job))
        .contains("needs 4 parties", "quarantined", "node-2 gave a wrong answer");
    api.call("GET", "/jobs/" + job + "/result", null).problem(409);
    assertThat(seen.requests(request -> request.isPut() || request.isEvaluation())).isEmpty();

    CommandRun.phasor(CommandRun.at(cluster.master()), "nodes", "release", spoilt.name()).exits(0);
    table.oneRound(dataset, 5).run(api);
    assertThat(ledger(dataset).get("sharings").asInt()).isEqualTo(1);
  }

  @Test
  void aRetryThatSendsARightOperandAgainIsOneMoreSharingOfIt() {
    String left = table.upload(api);
    String right = api.upload("p,q\n1,2\n3,4\n5,6\n7,8\n9,0\n", "name=right");
    Map<String, ?> product =
        Map.of("left", Map.of("dataset", left), "right", Map.of("dataset", right));
    api.run("matrix-product", product);
    assertThat(ledger(right).get("sharings").asInt()).isEqualTo(1);

    corrupt(0, node -> FaultyAnswers.WRONG_ENTRY);
    api.run("matrix-product", product);
    assertThat(ledger(right).get("sharings").asInt()).isEqualTo(3);
  }

  /** The result is right, and the liar alone is named and quarantined. */
  private JsonNode survives(Task task, int honestAnswers, Handler lie) {
    var victim = corrupt(honestAnswers, node -> lie);
    JsonNode job = task.run(api);
    assertThat(victim).as(task.type()).isCompleted();
    NodeProcess liar = victim.join();
    assertThat(warnings(job))
        .as(task.type())
        .contains(liar.name(), liar.party() + " is quarantined");
    assertThat(nodes()).filteredOn(node -> state(node).equals("quarantined")).containsExactly(liar);
    everywhere(Handler.FORWARD);
    lift(liar);
    assertThat(state(liar)).isEqualTo("up");
    return job;
  }
}
