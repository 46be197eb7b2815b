package phasor.master.job;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.CompletionHandler;
import com.github.kagkarlsson.scheduler.task.ExecutionComplete;
import com.github.kagkarlsson.scheduler.task.ExecutionContext;
import com.github.kagkarlsson.scheduler.task.ExecutionOperations;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.CustomTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import phasor.master.database.DatabaseClock;
import phasor.master.http.Failures;

/**
 * Leases jobs from Postgres to this master's workers. The version of a lease rises each time that
 * it changes hands, which makes it the fencing token for everything that an attempt writes. Leases
 * are timed by the database's clock, since the masters' own need not agree.
 */
@Component
class JobQueue implements SmartLifecycle {
  private static final Logger LOG = LoggerFactory.getLogger(JobQueue.class);

  /** Only work that another master queued or handed back waits for a poll. */
  private static final Duration POLL = Duration.ofMillis(500);

  /**
   * A new job is queued as if it had waited this long. So it goes before jobs that have had a turn,
   * but cannot starve them.
   */
  private static final Duration HEAD_START = Duration.ofMinutes(5);

  private static final int MISSED_HEARTBEATS = 5;
  private static final long JOURNAL_MILLIS = 40;
  private static final long FAIRNESS_MILLIS = 200;
  private static final Duration CHECKPOINT_GRACE = Duration.ofSeconds(2);
  private static final Duration SHUTDOWN_WAIT = Duration.ofSeconds(5);

  private final JobRunner runner;
  private final JobRepository jobs;
  private final DatabaseClock clock;
  private final Duration heartbeat;
  private final int workers;
  private final CustomTask<Void> task;
  private final Scheduler scheduler;
  private final ScheduledExecutorService clerk =
      Executors.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("job-clerk-"));

  private volatile boolean started;

  JobQueue(
      DataSource database,
      JobRunner runner,
      JobRepository jobs,
      JobSettings settings,
      DatabaseClock clock) {
    this.clock = clock;
    this.heartbeat = settings.heartbeat();
    this.runner = runner;
    this.jobs = jobs;
    this.workers = settings.workers();
    this.task =
        Tasks.custom("job", Void.class)
            .onDeadExecution(this::revive)
            .onFailure(
                (complete, lease) -> lease.reschedule(complete, clock.instant().plus(heartbeat)))
            .execute(this::execute);
    this.scheduler =
        Scheduler.create(new TransactionAwareDataSourceProxy(database), task)
            .tableName("job_lease")
            .clock(clock::instant)
            .threads(workers)
            // Lease no more than can run, and look for more as soon as any worker is free.
            .pollUsingLockAndFetch(0.999, 1)
            .pollingInterval(POLL)
            .heartbeatInterval(settings.heartbeat())
            .missedHeartbeatsLimit(MISSED_HEARTBEATS)
            .shutdownMaxWait(SHUTDOWN_WAIT)
            .build();
  }

  /** Queues a job in the caller's transaction. Call {@link #wake} once that has committed. */
  void add(UUID job) {
    scheduler.scheduleIfNotExists(task.instance(job.toString()), clock.instant().minus(HEAD_START));
  }

  void wake() {
    scheduler.triggerCheckForDueExecutions();
  }

  /** Stops a job that runs here without waiting for its next write to meet the fence. */
  void interrupt(UUID job) {
    attempts().stream().filter(attempt -> attempt.id().equals(job)).forEach(Attempt::stop);
  }

  private CompletionHandler<Void> execute(TaskInstance<Void> job, ExecutionContext context) {
    return switch (runner.run(UUID.fromString(job.getId()), context.getExecution().version)) {
      case ENDED -> (complete, lease) -> lease.remove();
      case HANDED_BACK -> (complete, lease) -> lease.reschedule(complete, clock.instant());
      case SUPERSEDED -> (complete, lease) -> {};
    };
  }

  /** Frees the job of a master that has missed its heartbeats. */
  private void revive(ExecutionComplete dead, ExecutionOperations<Void> lease) {
    lease.reschedule(dead, clock.instant());
  }

  /** While every worker is busy, long jobs step aside for those that have not had a turn. */
  private void makeRoom() {
    List<Attempt> attempts = attempts();
    if (attempts.size() >= workers) {
      long waiting = jobs.countByStateAndStartedAtIsNull(JobState.QUEUED);
      long leaving = attempts.stream().filter(Attempt::isLeaving).count();
      attempts.stream()
          .filter(attempt -> attempt.canYield() && !attempt.isLeaving())
          .limit(Math.max(0, waiting - leaving))
          .forEach(Attempt::yieldWorker);
    }
  }

  private List<Attempt> attempts() {
    return runner.running().stream().map(AttemptWriter::attempt).toList();
  }

  /** A repeating task ends for good if it throws, and the next run repeats what this one missed. */
  private static void survive(Runnable chore) {
    try {
      chore.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!Failures.isOutage(e)) {
        LOG.error("Running jobs could not be looked after.", e);
      }
    }
  }

  @Override
  public void start() {
    scheduler.start();
    clerk.scheduleWithFixedDelay(
        () -> runner.running().forEach(writer -> survive(writer::catchUp)),
        0,
        JOURNAL_MILLIS,
        MILLISECONDS);
    clerk.scheduleWithFixedDelay(() -> survive(this::makeRoom), 0, FAIRNESS_MILLIS, MILLISECONDS);
    long beat = heartbeat.toMillis();
    clerk.scheduleWithFixedDelay(() -> survive(clock::synchronize), beat, beat, MILLISECONDS);
    started = true;
  }

  /** Hands every job back: at a fresh checkpoint if it reaches one soon, else at its last. */
  @Override
  public void stop() {
    scheduler.pause();
    attempts().forEach(Attempt::yieldWorker);
    long deadline = System.nanoTime() + CHECKPOINT_GRACE.toNanos();
    while (!runner.running().isEmpty() && System.nanoTime() - deadline < 0) {
      LockSupport.parkNanos(MILLISECONDS.toNanos(JOURNAL_MILLIS));
    }
    runner.close();
    clerk.shutdown();
    scheduler.stop();
    started = false;
  }

  @Override
  public boolean isRunning() {
    return started;
  }
}
