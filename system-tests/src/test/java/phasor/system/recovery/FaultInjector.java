package phasor.system.recovery;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import phasor.cluster.ClusterProcess;
import phasor.cluster.LocalCluster;
import phasor.cluster.NodeProcess;
import phasor.system.Api;
import phasor.system.Wait;
import phasor.system.proxy.Handler;
import phasor.system.proxy.Proxies;
import phasor.system.proxy.Request;

/** The soak's faults, one at a time, and the operator who mends each. */
final class FaultInjector {
  /** Each is dealt from a shuffled pack, which holds so many of it. */
  enum Fault {
    NODE_KILLED(2),
    DISK_WIPED(2),
    FILES_DAMAGED(2),
    NODE_FROZEN(4),
    TWO_NODES_CUT_OFF(2),
    LIE(5),
    PATIENT_LIAR(3),
    MASTER_KILLED(1),
    POSTGRES_KILLED(1);

    private final int copies;

    Fault(int copies) {
      this.copies = copies;
    }
  }

  private final LocalCluster cluster;
  private final Proxies proxies;
  private final Random random;

  /** One for the whole soak, so that it keeps what it has learnt when it is released. */
  private final PatientLiar patientLiar;

  private final List<Fault> pack = new ArrayList<>();
  private final Map<Fault, Integer> counts = new EnumMap<>(Fault.class);

  FaultInjector(LocalCluster cluster, Proxies proxies, long seed) {
    this.cluster = cluster;
    this.proxies = proxies;
    this.random = new Random(seed);
    this.patientLiar = new PatientLiar(seed);
  }

  Map<Fault, Integer> counts() {
    return counts;
  }

  int patientLies() {
    return patientLiar.lies();
  }

  /** Returns once the fault is over, which may be before the master has noticed that. */
  void strike() throws IOException, InterruptedException {
    Fault fault = draw();
    counts.merge(fault, 1, Integer::sum);
    int index = random.nextInt(cluster.nodes().size());
    NodeProcess node = cluster.nodes().get(index);
    Thread.sleep(random.nextInt(500));
    switch (fault) {
      case NODE_KILLED -> crash(node);
      case MASTER_KILLED -> crash(cluster.master());
      case POSTGRES_KILLED -> crash(cluster.postgres());
      case DISK_WIPED -> {
        node.kill();
        ShareFiles.wipe(node);
        node.start();
      }
      case FILES_DAMAGED -> {
        node.kill();
        for (String sharing : ShareFiles.sharings(node)) {
          ShareFiles.damage(node, sharing);
        }
        node.start();
      }
      case NODE_FROZEN -> {
        node.freeze();
        Thread.sleep(1000 + random.nextInt(4000));
        node.thaw();
      }
      case TWO_NODES_CUT_OFF ->
          briefly(Handler.CUT, node, cluster.nodes().get((index + 1) % cluster.nodes().size()));
      case PATIENT_LIAR -> briefly(patientLiar, node);
      case LIE -> {
        List<Handler> lies =
            List.of(
                FaultyAnswers.FLIPPED_BIT,
                FaultyAnswers.WRONG_ENTRY,
                FaultyAnswers.WRONG_SHAPE,
                FaultyAnswers.ENDLESS,
                FaultyAnswers.replaying());
        briefly(lies.get(random.nextInt(lies.size())).onlyFor(Request::isEvaluation), node);
      }
    }
    cluster.nodes().forEach(this::release);
  }

  private Fault draw() {
    if (pack.isEmpty()) {
      for (Fault fault : Fault.values()) {
        pack.addAll(Collections.nCopies(fault.copies, fault));
      }
      Collections.shuffle(pack, random);
    }
    return pack.remove(0);
  }

  private static void crash(ClusterProcess member) {
    member.kill();
    member.start();
  }

  private void briefly(Handler fault, NodeProcess... nodes) throws InterruptedException {
    List.of(nodes).forEach(node -> proxies.of(node).use(fault));
    Thread.sleep(1000 + random.nextInt(2000));
    proxies.useAll(Handler.FORWARD);
  }

  private void release(NodeProcess node) {
    Api api = Api.of(cluster.master());
    Wait.until(
        "a release", () -> api.delete("/nodes/" + node.name() + "/quarantine").status() == 204);
  }
}
