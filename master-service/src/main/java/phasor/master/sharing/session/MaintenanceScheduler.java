package phasor.master.sharing.session;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import phasor.master.http.ApiException;
import phasor.master.party.Parties;
import phasor.master.sharing.SharingStore;
import phasor.master.sharing.ledger.PrivacyLedger;
import phasor.master.sharing.placement.PlacementRegistry;
import phasor.master.sharing.placement.RetiredShareCollector;
import phasor.master.sharing.round.CheckVectorRegistry;
import phasor.master.sharing.sharesonly.BackgroundRepair;

/**
 * Schedules background work: renewing leases, deleting retired shares and repairing shares-only
 * datasets.
 */
@Component
class MaintenanceScheduler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(MaintenanceScheduler.class);
  private static final Duration SELDOM = Duration.ofMinutes(1);

  private final ScheduledExecutorService timer;

  MaintenanceScheduler(
      Parties parties,
      SharingStore store,
      PlacementRegistry placements,
      CheckVectorRegistry checks,
      PrivacyLedger ledger,
      RetiredShareCollector collector,
      BackgroundRepair repair) {
    CustomizableThreadFactory threads = new CustomizableThreadFactory("upkeep-");
    threads.setDaemon(true);
    // A thread for each chore, so that a long repair lets no lease run out.
    timer = Executors.newScheduledThreadPool(5, threads);
    Duration often = parties.probeInterval().multipliedBy(3);
    repeat(PlacementRegistry.RENEWAL, placements::renew);
    repeat(PlacementRegistry.RENEWAL, checks::poll);
    repeat(
        often,
        () -> {
          store.retireAbandoned();
          collector.soon();
        });
    repeat(often, () -> store.sharesOnly().forEach(stored -> survive(() -> repair.repair(stored))));
    repeat(
        SELDOM,
        () -> {
          placements.recheck();
          store.retireOrphans();
          ledger.eraseOrphans();
          repair.forgetOldLosses();
        });
  }

  private void repeat(Duration period, Runnable chore) {
    long millis = period.toMillis();
    timer.scheduleWithFixedDelay(() -> survive(chore), millis, millis, TimeUnit.MILLISECONDS);
  }

  private static void survive(Runnable chore) {
    try {
      chore.run();
    } catch (ApiException | DataAccessException | TransactionException e) {
      LOG.debug("A chore will be tried again: {}", e.toString());
    } catch (RuntimeException | OutOfMemoryError e) {
      // A repeating task that throws never runs again.
      LOG.error("A chore failed, and will be tried again.", e);
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }
}
