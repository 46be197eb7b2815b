package phasor.system.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import phasor.cluster.LocalCluster;
import phasor.system.Clusters;
import tools.jackson.databind.node.ObjectNode;

/**
 * Three real owners and four real nodes, around a {@link HostileMaster}. {@code
 * config/study-guards} shows that each test of a subclass fails without its guard.
 */
abstract class HostileMasterTestBase {
  static final int NORTH = 0;
  static final int SOUTH = 1;
  static final int WEST = 2;

  final LocalCluster cluster = Clusters.shared();
  Path home;
  List<TestOwner> owners;
  ObjectNode plan;

  private final List<HostileMaster> masters = new ArrayList<>();

  @BeforeEach
  void makeOwners(@TempDir Path folder) {
    home = folder;
    owners = TestOwner.clinics(home);
    plan = TestPlans.of(cluster, owners, TestPlans.LOGISTIC);
  }

  @AfterEach
  void endOwners() {
    masters.forEach(HostileMaster::close);
    masters.clear();
  }

  HostileMaster master(ObjectNode served) {
    masters.add(new HostileMaster(cluster.nodes(), owners, served));
    return masters.get(masters.size() - 1);
  }
}
