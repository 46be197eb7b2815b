package phasor.master.party;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import phasor.master.party.PartySettings.PartySetting;
import phasor.master.security.PartyTokens;

/** The configured parties, and their quarantines, which all masters share through Postgres. */
@Component
public class Parties implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Parties.class);

  private final PartySettings settings;
  private final JdbcClient jdbc;
  private final ExecutorService calls;
  private final List<Party> all = new ArrayList<>();

  Parties(
      PartySettings settings,
      PartyTokens tokens,
      JdbcClient jdbc,
      MeterRegistry registry,
      SslBundles bundles) {
    settings.validate();
    this.settings = settings;
    this.jdbc = jdbc;
    CustomizableThreadFactory threads = new CustomizableThreadFactory("party-");
    threads.setDaemon(true);
    calls = Executors.newCachedThreadPool(threads);
    for (PartySetting setting : settings.parties()) {
      PartyHttpClient link =
          new PartyHttpClient(setting.name(), () -> tokens.of(setting.name()), calls);
      String bundle = setting.sslBundle();
      if (bundle != null && !bundle.isBlank()) {
        link.secureWith(bundles.getBundle(bundle).createSslContext());
        bundles.addBundleUpdateHandler(
            bundle, update -> link.secureWith(update.createSslContext()));
      }
      ReplicaSet replicas = new ReplicaSet(settings.replicaGrace(), System::nanoTime);
      Party party =
          new Party(setting.name(), link, new PartyMeters(registry, setting.name()), replicas);
      party.listNodes(
          setting.nodes().stream()
              .map(n -> new NodeClient(n.name(), party, n.url(), null))
              .toList());
      Gauge.builder("phasor.party.nodes.up", party, p -> p.usable() ? p.up().size() : 0)
          .description("The party's nodes that can be given work")
          .tag("party", party.name())
          .register(registry);
      all.add(party);
    }
    readQuarantines();
  }

  public int count() {
    return all.size();
  }

  /** In the order of the settings. */
  public List<Party> all() {
    return List.copyOf(all);
  }

  public Optional<Party> named(String name) {
    return all.stream().filter(party -> party.name().equals(name)).findFirst();
  }

  /**
   * How long work waits for enough parties. A replica's grace period comes on top, so that no work
   * fails because the master chose to wait.
   */
  public Duration partyWait() {
    Duration wait = settings.partyWait();
    return all.stream().anyMatch(party -> party.awaitedReplicaWithin(wait))
        ? wait.plus(settings.replicaGrace())
        : wait;
  }

  /** How long a round may take when no party has answered it. */
  public Duration answerTimeout() {
    return settings.answerTimeout();
  }

  /** How often each node is probed. */
  public Duration probeInterval() {
    return settings.probeInterval();
  }

  /** Threads for work that waits on nodes. */
  public Executor executor() {
    return calls;
  }

  /** Counts a fault against its party, and quarantines one that answered wrongly. */
  public void report(NodeFault fault) {
    Party party = fault.node().party();
    party.failed(fault.kind());
    if (fault.kind() == NodeFault.Kind.WRONG) {
      quarantine(party, String.valueOf(fault.getMessage()));
    }
  }

  private synchronized void quarantine(Party party, String reason) {
    LOG.warn("Quarantining {}: {}", party, reason);
    party.quarantine(reason);
    jdbc.sql("insert into quarantine (party, reason) values (?, ?) on conflict do nothing")
        .params(party.name(), reason)
        .update();
  }

  synchronized void lift(Party party) {
    jdbc.sql("delete from quarantine where party = ?").param(party.name()).update();
    party.quarantine(null);
  }

  final synchronized void readQuarantines() {
    Map<String, String> reasons = new HashMap<>();
    try {
      jdbc.sql("select party, reason from quarantine")
          .query(
              row -> {
                reasons.put(row.getString(1), row.getString(2));
              });
    } catch (DataAccessException e) {
      LOG.debug("Keeping the quarantines last read, since the database does not answer");
      return;
    }
    all.forEach(party -> party.quarantine(reasons.get(party.name())));
  }

  @Override
  public void close() {
    all.forEach(party -> party.link().close());
    calls.shutdownNow();
  }
}
