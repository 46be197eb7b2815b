package phasor.master.job;

import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;
import phasor.master.http.Failures;
import phasor.master.http.JsonBody;
import phasor.master.job.JobParts.Kind;
import phasor.master.profile.ProfileService;
import phasor.master.sharing.session.SharingService;

/** Runs one attempt at a job, from its claim to the transaction that ends it. */
@Component
class JobRunner {
  private static final Logger LOG = LoggerFactory.getLogger(JobRunner.class);

  /** How long finished work waits in memory for the database to come back. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final Duration PAUSE = Duration.ofMillis(250);

  /** What is to become of the lease. */
  enum Outcome {
    /** The job has ended. */
    ENDED,
    /** The job is to go on, on whichever worker is free. */
    HANDED_BACK,
    /** A later attempt holds the job, and the lease with it. */
    SUPERSEDED
  }

  private final Set<AttemptWriter> running = ConcurrentHashMap.newKeySet();
  private final JobTypes types;
  private final ProfileService profiles;
  private final SharingService sessions;
  private final JobRepository jobs;
  private final JobStore store;
  private final JobParts parts;
  private final JobCodec codec;
  private final JobMetrics metrics;
  private final JobSettings settings;

  private volatile boolean closing;

  JobRunner(
      JobTypes types,
      ProfileService profiles,
      SharingService sessions,
      JobRepository jobs,
      JobStore store,
      JobParts parts,
      JobCodec codec,
      JobMetrics metrics,
      JobSettings settings) {
    this.types = types;
    this.profiles = profiles;
    this.sessions = sessions;
    this.jobs = jobs;
    this.store = store;
    this.parts = parts;
    this.codec = codec;
    this.metrics = metrics;
    this.settings = settings;
  }

  Collection<AttemptWriter> running() {
    return running;
  }

  /** Stops every attempt, and any that is about to start. */
  void close() {
    closing = true;
    running.forEach(writer -> writer.attempt().stop());
  }

  Outcome run(UUID id, long lease) {
    MDC.put("job", id.toString());
    try {
      return store.claim(id, lease).map(job -> attempt(job, lease)).orElseGet(() -> shutOut(id));
    } finally {
      MDC.remove("job");
    }
  }

  private Outcome attempt(Job job, long lease) {
    if (job.setbacks() >= settings.maxAttempts()) {
      return giveUp(job, lease);
    }
    Optional<byte[]> checkpoint = parts.get(job.id(), Kind.CHECKPOINT);
    Attempt attempt =
        new Attempt(
            job,
            lease,
            profiles.require(job.profile()),
            parts.report(job),
            checkpoint,
            codec,
            sessions,
            settings.checkpointInterval());
    if (job.setbacks() > 0) {
      attempt.warn("The job was taken up again after a master or its database stopped.");
    }
    checkpoint.ifPresent(found -> metrics.resumed());
    LOG.info(
        "Running a {} job{}.", job.type(), checkpoint.isPresent() ? " from its checkpoint" : "");
    AttemptWriter writer = new AttemptWriter(attempt, store, parts);
    running.add(writer);
    try {
      if (closing) {
        attempt.stop();
      }
      return work(job, writer);
    } finally {
      running.remove(writer);
    }
  }

  private Outcome giveUp(Job job, long lease) {
    String detail =
        ("The job was cut off %d times, by a master or its database stopping. Check the master's"
                + " log and memory, and submit it again.")
            .formatted(job.setbacks());
    LOG.error(detail);
    boolean held =
        store.change(
            job.id(),
            lease,
            locked -> {
              JobReport report =
                  parts.report(locked).withError(new JobView.Failure(detail, "job-failed"));
              locked.update(locked.progress(), parts.seal(job.id(), report));
              store.end(locked, JobState.FAILED);
            });
    return held ? Outcome.ENDED : shutOut(job.id());
  }

  private Outcome work(Job job, AttemptWriter writer) {
    try {
      byte[] result = codec.writeResult(compute(job, writer.attempt()));
      return settle(job, "succeeded", Outcome.ENDED, () -> writer.succeed(result));
    } catch (RuntimeException | Error failure) {
      if (writer.attempt().isStopped()) {
        return settle(
            job, "is handed back", Outcome.HANDED_BACK, () -> writer.leave(JobState.QUEUED));
      }
      if (Failures.isOutage(failure)) {
        return settle(
            job, "lost its database", Outcome.HANDED_BACK, () -> writer.leave(JobState.RUNNING));
      }
      JobView.Failure error = explain(failure);
      return settle(job, "failed", Outcome.ENDED, () -> writer.fail(error));
    }
  }

  private Object compute(Job job, Attempt attempt) {
    // The request is gone once the job is cancelled, and the fence then refuses whatever follows.
    Optional<byte[]> request = parts.get(job.id(), Kind.REQUEST);
    if (request.isEmpty()) {
      attempt.stop();
    }
    attempt.checkActive();
    JsonBody fields = JsonBody.restore(request.orElseThrow());
    // Closed before the job ends, so that the ledger is settled when a client sees the result.
    try {
      return types.read(job.type(), job.profile(), fields).run(attempt);
    } finally {
      attempt.session().close();
    }
  }

  /** A stated problem may name columns or labels, so it goes to the user and not to the log. */
  private static JobView.Failure explain(Throwable failure) {
    return Failures.stated(failure)
        .map(
            problem ->
                new JobView.Failure(String.valueOf(problem.getMessage()), problem.fields().code()))
        .orElseGet(
            () -> {
              LOG.error("The job met an unexpected error.", failure);
              String detail =
                  Failures.cause(failure, OutOfMemoryError.class).isPresent()
                      ? "The master ran out of memory. Give it a larger heap, or fewer workers."
                      : "The job failed unexpectedly. The master's log has the cause, under its"
                          + " id.";
              return new JobView.Failure(detail, "job-failed");
            });
  }

  /** Makes an attempt's last write, waiting out a restart of the database. */
  private Outcome settle(Job job, String news, Outcome outcome, BooleanSupplier write) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        if (!write.getAsBoolean()) {
          LOG.info("The job was cancelled, or taken over by a later attempt.");
          return shutOut(job.id());
        }
        LOG.info("The job {}.", news);
        return outcome;
      } catch (RuntimeException e) {
        if (!Failures.isOutage(e) || closing || System.nanoTime() - deadline > 0) {
          throw e;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }

  private Outcome shutOut(UUID id) {
    boolean goesOn = jobs.findById(id).filter(job -> !job.state().isFinal()).isPresent();
    return goesOn ? Outcome.SUPERSEDED : Outcome.ENDED;
  }
}
