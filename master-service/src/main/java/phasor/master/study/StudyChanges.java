package phasor.master.study;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Lets an owner's request wait for its study to change, so that owners need not poll. */
@Component
class StudyChanges {
  /** Each waiter holds one of the web server's 200 threads. Any more are answered at once. */
  private static final int MOST_WAITERS = 80;

  /** Shorter than the time after which proxies commonly give up. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(20);

  /** A change on another master is seen only by looking again. */
  private static final Duration LOOK_AGAIN = Duration.ofMillis(500);

  private final StudyStore studies;
  private final Semaphore places = new Semaphore(MOST_WAITERS);
  private final AtomicLong announcements = new AtomicLong();
  private volatile boolean closing;

  StudyChanges(StudyStore studies) {
    this.studies = studies;
  }

  /** The study once its revision is another than this one, or else when the time is up. */
  StoredStudy after(String id, long revision) {
    if (!places.tryAcquire()) {
      return studies.require(id);
    }
    try {
      long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
      while (true) {
        long heard = announcements.get();
        StoredStudy study = studies.require(id);
        if (study.revision() != revision || closing || System.nanoTime() - deadline > 0) {
          return study;
        }
        awaitAnnouncement(heard);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return studies.require(id);
    } finally {
      places.release();
    }
  }

  /** Call it after the change has been committed. */
  synchronized void announce() {
    announcements.incrementAndGet();
    notifyAll();
  }

  private synchronized void awaitAnnouncement(long heard) throws InterruptedException {
    if (announcements.get() == heard) {
      TimeUnit.NANOSECONDS.timedWait(this, LOOK_AGAIN.toNanos());
    }
  }

  /** A graceful shutdown would otherwise sit out every wait. */
  @EventListener(ContextClosedEvent.class)
  void close() {
    closing = true;
    announce();
  }
}
