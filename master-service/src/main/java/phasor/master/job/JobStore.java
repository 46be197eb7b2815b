package phasor.master.job;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import phasor.master.audit.AuditLog;
import phasor.master.http.ApiException;
import phasor.master.http.Ids;

/** Every change to a job, each in one transaction that holds the job's row lock. */
@Component
class JobStore {
  private final EntityManager entities;
  private final JdbcClient database;
  private final TransactionTemplate transaction;
  private final JobParts parts;
  private final AuditLog audit;
  private final JobMetrics metrics;
  private final JobCompletionWaiter completions;

  JobStore(
      EntityManager entities,
      JdbcClient database,
      TransactionTemplate transaction,
      JobParts parts,
      AuditLog audit,
      JobMetrics metrics,
      JobCompletionWaiter completions) {
    this.entities = entities;
    this.database = database;
    this.transaction = transaction;
    this.parts = parts;
    this.audit = audit;
    this.metrics = metrics;
    this.completions = completions;
  }

  /** Adds a job and its holds, in the caller's transaction. */
  void insert(Job job, Admission admission) {
    entities.persist(job);
    entities.flush();
    hold(job, "profile", job.profile());
    admission.datasets().forEach(dataset -> hold(job, "dataset", dataset));
    admission.models().forEach(model -> hold(job, "model", model));
    audit.record("job.submit", job.id().toString());
  }

  private void hold(Job job, String column, Object held) {
    database
        .sql("insert into job_hold (job, " + column + ") values (?, ?)")
        .params(job.id(), held)
        .update();
  }

  /** The job, now running under this lease; or empty if it has ended or has a newer lease. */
  Optional<Job> claim(UUID id, long lease) {
    return transaction.execute(status -> lock(id).filter(job -> job.claim(lease)));
  }

  /**
   * The fence: makes a change only if the job is still running under this lease.
   *
   * @return false if it was cancelled, has ended or belongs to a later attempt
   */
  boolean change(UUID id, long lease, Consumer<Job> change) {
    return transaction.execute(
        status -> {
          Optional<Job> held = lock(id).filter(job -> job.isRunningUnder(lease));
          held.ifPresent(change);
          return held.isPresent();
        });
  }

  /** Ends a locked job, and lets go of what it held. */
  void end(Job job, JobState state) {
    job.moveTo(state);
    parts.dropInputs(job.id());
    database.sql("delete from job_hold where job = ?").param(job.id()).update();
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            metrics.ended(job);
            completions.announce(job.id());
          }
        });
  }

  Job cancel(UUID id) {
    return transaction.execute(
        status -> {
          Job job = require(id);
          if (!job.state().isFinal()) {
            end(job, JobState.CANCELLED);
            audit.record("job.cancel", id.toString());
          } else if (job.state() != JobState.CANCELLED) {
            throw ApiException.conflict(
                    "The job has already " + job.state().label() + ". There is nothing to cancel.")
                .code("job-ended");
          }
          return job;
        });
  }

  void delete(UUID id) {
    transaction.executeWithoutResult(
        status -> {
          Job job = require(id);
          if (!job.state().isFinal()) {
            throw ApiException.conflict("The job is " + job.state().label() + ". Cancel it first.")
                .code("job-unfinished");
          }
          entities.remove(job);
          audit.record("job.delete", id.toString());
        });
  }

  private Job require(UUID id) {
    return lock(id).orElseThrow(() -> Ids.unknown("job", id));
  }

  private Optional<Job> lock(UUID id) {
    return Optional.ofNullable(entities.find(Job.class, id, LockModeType.PESSIMISTIC_WRITE));
  }
}
