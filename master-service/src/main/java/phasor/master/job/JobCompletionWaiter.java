package phasor.master.job;

import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Lets a request wait for a job's end, so that a client need not poll. */
@Component
class JobCompletionWaiter {
  /** Each waiter holds one of the web server's 200 threads. Any more are answered at once. */
  private static final int MOST_WAITERS = 64;

  /** A job that ends on another master is seen only by looking again. */
  private static final Duration LOOK_AGAIN = Duration.ofMillis(500);

  private final Map<CountDownLatch, UUID> waiters = new ConcurrentHashMap<>();
  private volatile boolean closing;

  /** The job as it stands once it has ended, or else when the time is up. */
  Job await(UUID id, Duration limit, Supplier<Job> lookup) {
    long deadline = System.nanoTime() + (waiters.size() < MOST_WAITERS ? limit.toNanos() : 0);
    CountDownLatch ended = new CountDownLatch(1);
    waiters.put(ended, id);
    try {
      while (true) {
        Job job = lookup.get();
        long left = deadline - System.nanoTime();
        if (job.state().isFinal() || left <= 0 || closing) {
          return job;
        }
        ended.await(Math.min(left, LOOK_AGAIN.toNanos()), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return lookup.get();
    } finally {
      waiters.remove(ended);
    }
  }

  void announce(UUID id) {
    waiters.forEach(
        (ended, job) -> {
          if (job.equals(id)) {
            ended.countDown();
          }
        });
  }

  /** A graceful shutdown would otherwise sit out every wait. */
  @EventListener(ContextClosedEvent.class)
  void close() {
    closing = true;
  }
}
