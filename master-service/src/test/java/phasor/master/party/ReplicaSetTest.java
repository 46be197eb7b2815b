package phasor.master.party;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** The test says what DNS and the probes found, and when. No address is dialled. */
class ReplicaSetTest {
  private static final Duration GRACE = Duration.ofSeconds(120);

  private long now;
  private final PartyHttpClient link = new PartyHttpClient("party", () -> "token", Runnable::run);
  private final Party party =
      new Party(
          "party",
          link,
          new PartyMeters(new SimpleMeterRegistry(), "party"),
          new ReplicaSet(GRACE, () -> now));
  private final NodeClient first = address("first");
  private final NodeClient second = address("second");
  private final NodeClient third = address("third");

  @BeforeEach
  void twoReplicasAnswer() {
    dns(first, second);
    answers(first, "disk A", "process 1");
    answers(second, "disk B", "process 2");
    assertThat(party.up()).containsExactly(first, second);
  }

  @AfterEach
  void close() {
    link.close();
  }

  private NodeClient address(String name) {
    return new NodeClient(name, party, URI.create("https://party.invalid"), null);
  }

  private void dns(NodeClient... listed) {
    party.listNodes(List.of(listed));
  }

  private static void answers(NodeClient node, String disk, String process) {
    Map<String, String> stated = Map.of("party", "party", "instance", disk, "epoch", process);
    node.identified(JsonMapper.shared().convertValue(stated, NodeClient.Identity.class));
  }

  private void pass(int seconds) {
    now += Duration.ofSeconds(seconds).toNanos();
    party.expireReplicas();
  }

  @Test
  void aPartyRestsUntilItsReplicaIsBackAtANewAddress() {
    second.down("cannot be reached");
    dns(first);
    pass(119);

    assertThat(party.up()).isEmpty();
    assertThat(party.whole()).isFalse();
    assertThat(party.trouble()).contains("second cannot be reached", "waits for 1");
    assertThat(party.toProbe()).containsExactly(first);

    dns(first, third);
    answers(third, "disk B", "process 3");

    assertThat(party.up()).containsExactly(first, third);
    assertThat(party.whole()).isTrue();
    pass(1);
    assertThat(party.addresses()).containsExactly(first, third);
  }

  @Test
  void aReplicaThatStaysAwayIsGivenUpAfterTheGracePeriod() {
    second.down("cannot be reached");
    pass(40);
    dns(first);
    long changes = party.changes();
    pass(80);

    assertThat(party.up()).containsExactly(first);
    assertThat(party.changes()).isGreaterThan(changes);
    pass(1);
    assertThat(party.whole()).isTrue();
    assertThat(party.awaitedReplicaWithin(Duration.ofSeconds(30))).isTrue();
    pass(30);
    assertThat(party.awaitedReplicaWithin(Duration.ofSeconds(30))).isFalse();
  }

  @Test
  void aReplicaThatIsDownButStillListedNeverCountsAsGone() {
    second.down("cannot be reached");
    pass(1000);

    assertThat(party.up()).containsExactly(first);
    assertThat(party.whole()).isFalse();
  }

  @Test
  void aGapInDnsChangesNothing() {
    List<NodeClient> up = party.up();
    dns(first);
    pass(100);
    dns(first, second);
    pass(100);

    assertThat(party.up()).isSameAs(up);
  }

  @Test
  void aReplicaThatAnswersButStaysOutOfDnsIsDroppedWithNoRest() {
    dns(first);
    pass(120);

    assertThat(party.up()).containsExactly(first);
    assertThat(party.whole()).isTrue();
  }

  @Test
  void afterAnOutageOfAllTheGraceBeginsWithTheFirstThatIsBack() {
    first.down("cannot be reached");
    second.down("cannot be reached");
    pass(1000);
    assertThat(party.awaitedReplicaWithin(Duration.ofSeconds(30))).isFalse();

    answers(first, "disk A", "process 3");
    pass(119);

    assertThat(party.up()).isEmpty();
  }

  @Test
  void aReplicaWithTwoAddressesIsOneThatIsUpAndEitherServes() {
    dns(first, second, third);
    answers(third, "disk B", "process 2");

    assertThat(party.nodes()).containsExactly(first, second);
    assertThat(party.whole()).isTrue();

    second.down("cannot be reached");

    assertThat(party.up()).containsExactly(first, third);
    assertThat(party.whole()).isTrue();
  }

  @Test
  void aCopyOfAReplicasDiskIsRefused() {
    dns(first, second, third);
    answers(third, "disk B", "process 3");

    assertThat(party.up()).containsExactly(first, second);
    assertThat(party.trouble()).isEqualTo("third has the same data directory as second");
  }
}
