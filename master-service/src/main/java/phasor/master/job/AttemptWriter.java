package phasor.master.job;

import java.time.Duration;
import java.util.function.Consumer;
import phasor.master.job.Attempt.Snapshot;
import phasor.master.job.JobParts.Kind;

/**
 * Writes an attempt's progress and end to the database, for as long as the attempt holds the job's
 * lease. Each method may be repeated.
 */
final class AttemptWriter {
  private static final long PERIOD_NANOS = Duration.ofMillis(250).toNanos();

  private final Attempt attempt;
  private final JobStore store;
  private final JobParts parts;

  private Snapshot written;
  private long writtenAt = System.nanoTime();

  AttemptWriter(Attempt attempt, JobStore store, JobParts parts) {
    this.attempt = attempt;
    this.store = store;
    this.parts = parts;
    this.written = attempt.snapshot();
  }

  Attempt attempt() {
    return attempt;
  }

  /**
   * Writes the first progress at once and the rest a few times a second. It asks the fence even
   * when there is no news, which is how a cancellation on another master arrives. One thread calls.
   */
  void catchUp() {
    boolean due = System.nanoTime() - writtenAt >= PERIOD_NANOS;
    if (attempt.isStopped() || (!due && written.progress() > 0)) {
      return;
    }
    Snapshot now = attempt.snapshot();
    if (due || now.progress() > 0) {
      writtenAt = System.nanoTime();
      if (!fenced(now.equals(written) ? job -> {} : job -> write(job, now, true))) {
        attempt.stop();
      }
      attempt.saved(now);
      written = new Snapshot(now.progress(), now.report(), null);
    }
  }

  boolean succeed(byte[] result) {
    return fenced(
        job -> {
          attempt.effects().forEach(Runnable::run);
          write(job, attempt.snapshot(), false);
          parts.put(job.id(), Kind.RESULT, result);
          store.end(job, JobState.SUCCEEDED);
        });
  }

  boolean fail(JobView.Failure error) {
    Snapshot last = attempt.snapshot();
    return fenced(
        job -> {
          job.update(last.progress(), parts.seal(job.id(), last.report().withError(error)));
          store.end(job, JobState.FAILED);
        });
  }

  /** Stores where the attempt got to. A job left running counts as having met a setback. */
  boolean leave(JobState state) {
    return fenced(
        job -> {
          write(job, attempt.snapshot(), true);
          job.moveTo(state);
        });
  }

  private void write(Job job, Snapshot snapshot, boolean withCheckpoint) {
    job.update(snapshot.progress(), parts.seal(job.id(), snapshot.report()));
    byte[] checkpoint = snapshot.checkpoint();
    if (withCheckpoint && checkpoint != null) {
      parts.put(job.id(), Kind.CHECKPOINT, checkpoint);
    }
  }

  private boolean fenced(Consumer<Job> change) {
    return store.change(attempt.id(), attempt.lease(), change);
  }
}
