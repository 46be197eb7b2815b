package phasor.master.sharing.placement;

import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import phasor.master.party.NodeClient;
import phasor.master.party.Parties;
import phasor.master.sharing.SharingStore;

/**
 * Deletes retired sharings from the nodes. It deletes only what the database names as retired, so a
 * master on an empty or restored database cannot wipe the only copy of a dataset.
 */
@Component
public class RetiredShareCollector {
  private static final Logger LOG = LoggerFactory.getLogger(RetiredShareCollector.class);

  private final Parties parties;
  private final SharingStore store;

  /** The nodes being swept. Each has its own turn, so one that stalls holds up no other. */
  private final Set<NodeClient> busy = ConcurrentHashMap.newKeySet();

  RetiredShareCollector(Parties parties, SharingStore store) {
    this.parties = parties;
    this.store = store;
  }

  /** Sweeps in the background, once the current transaction, if there is one, has committed. */
  public void soon() {
    if (TransactionSynchronizationManager.isSynchronizationActive()) {
      TransactionSynchronizationManager.registerSynchronization(
          new TransactionSynchronization() {
            @Override
            public void afterCommit() {
              start();
            }
          });
    } else {
      start();
    }
  }

  private void start() {
    parties.all().stream()
        .flatMap(party -> party.up().stream())
        .filter(busy::add)
        .forEach(node -> parties.executor().execute(() -> sweep(node)));
  }

  private void sweep(NodeClient node) {
    try {
      delete(node, node.shares().join());
    } catch (RuntimeException e) {
      LOG.debug("{} will be swept later", node);
    } finally {
      busy.remove(node);
    }
  }

  private void delete(NodeClient node, List<UUID> held) {
    if (!held.isEmpty()) {
      store.retiredAmong(held).forEach(share -> node.delete(share).join());
    }
  }
}
