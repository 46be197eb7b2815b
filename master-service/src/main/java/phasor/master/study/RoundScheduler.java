package phasor.master.study;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataAccessException;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import phasor.master.http.ApiException;

/**
 * Has each round closed once its envelopes are in: at once on the master that took the last one,
 * and on any other at its next look, in case that master has died.
 */
@Component
class RoundScheduler implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(RoundScheduler.class);
  private static final int LOOK_SECONDS = 2;

  /** Each may hold a request for every party in memory. */
  private static final int THREADS = 2;

  private final StudyStore studies;
  private final RoundCloser closer;
  private final ScheduledExecutorService threads;

  /** The rounds that this master is closing, or will try again after a pause. */
  private final Set<Object> busy = ConcurrentHashMap.newKeySet();

  RoundScheduler(StudyStore studies, RoundCloser closer) {
    this.studies = studies;
    this.closer = closer;
    CustomizableThreadFactory factory = new CustomizableThreadFactory("study-");
    factory.setDaemon(true);
    threads = Executors.newScheduledThreadPool(THREADS, factory);
  }

  @EventListener(ApplicationReadyEvent.class)
  void start() {
    threads.scheduleWithFixedDelay(this::look, LOOK_SECONDS, LOOK_SECONDS, TimeUnit.SECONDS);
  }

  /** Closes the study's open round in the background, if it is complete. */
  void consider(String id) {
    StoredStudy study = studies.require(id);
    if (!study.state().isFinal() && study.missingOwners().isEmpty() && busy.add(study.header())) {
      threads.execute(
          () -> {
            int pause = attempt(study) ? 0 : LOOK_SECONDS;
            threads.schedule(() -> busy.remove(study.header()), pause, TimeUnit.SECONDS);
          });
    }
  }

  private void look() {
    try {
      studies.ready().forEach(this::consider);
    } catch (RuntimeException e) {
      LOG.debug("The studies could not be listed: {}", e.getClass().getName());
    }
  }

  private boolean attempt(StoredStudy study) {
    try {
      return closer.close(study);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (DataAccessException | TransactionException | ApiException | OutOfMemoryError e) {
      LOG.warn("Study {} will be tried again: {}", study.id(), e.getClass().getName());
    } catch (RuntimeException e) {
      LOG.error("Study {} failed", study.id(), e);
      giveUp(study);
    }
    return false;
  }

  private void giveUp(StoredStudy study) {
    try {
      closer.fail(study, "internal-error", "The master could not go on. Its log says why.");
    } catch (RuntimeException e) {
      LOG.warn("Study {} could not be marked as failed", study.id());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
