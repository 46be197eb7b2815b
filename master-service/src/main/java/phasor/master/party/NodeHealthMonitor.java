package phasor.master.party;

import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Probes every node again and again, so that one which freezes is noticed once, here, and not by a
 * timeout in each round. It also finds a service's replicas.
 */
@Component
class NodeHealthMonitor implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(NodeHealthMonitor.class);

  private final Parties parties;
  private final PartySettings settings;
  private final ReplicaCountStore counts;
  private final ScheduledExecutorService timer;

  /** The nodes and lookups whose last turn has not ended. */
  private final Set<Object> busy = ConcurrentHashMap.newKeySet();

  NodeHealthMonitor(Parties parties, PartySettings settings, ReplicaCountStore counts) {
    this.parties = parties;
    this.settings = settings;
    this.counts = counts;
    for (Party party : parties.all()) {
      // A list in the settings may have been shortened. A service has no address yet.
      int listed = party.addresses().size();
      party.expectReplicas(
          listed == 0 ? counts.count(party) : Math.min(listed, counts.count(party)));
    }
    CustomizableThreadFactory threads = new CustomizableThreadFactory("party-watch-");
    threads.setDaemon(true);
    timer = Executors.newSingleThreadScheduledExecutor(threads);
    timer.scheduleWithFixedDelay(
        this::look, 0, settings.probeInterval().toMillis(), TimeUnit.MILLISECONDS);
  }

  private void look() {
    inTurn(parties, parties::readQuarantines);
    List<Party> all = parties.all();
    inTurn(counts, () -> all.forEach(counts::save));
    for (int i = 0; i < all.size(); i++) {
      Party party = all.get(i);
      URI service = settings.parties().get(i).service();
      if (service != null) {
        inTurn(party, () -> discover(party, service));
      }
      party.expireReplicas();
      party.toProbe().forEach(node -> inTurn(node, () -> node.probe().join()));
    }
  }

  private void inTurn(Object subject, Runnable task) {
    if (busy.add(subject)) {
      parties
          .executor()
          .execute(
              () -> {
                try {
                  task.run();
                } finally {
                  busy.remove(subject);
                }
              });
    }
  }

  private static void discover(Party party, URI service) {
    try {
      party.listNodes(
          Arrays.stream(InetAddress.getAllByName(service.getHost()))
              .distinct()
              .sorted(Comparator.comparing(InetAddress::getHostAddress))
              .map(address -> replica(party, service, address))
              .toList());
    } catch (UnknownHostException e) {
      // The probes tell whether the replicas are gone too, or only the name server is.
      LOG.debug("The service of {} has no address", party);
    }
  }

  private static NodeClient replica(Party party, URI service, InetAddress address) {
    String name = party.name() + "@" + address.getHostAddress();
    return party.addresses().stream()
        .filter(node -> node.name().equals(name))
        .findFirst()
        .orElseGet(() -> new NodeClient(name, party, service, address));
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
